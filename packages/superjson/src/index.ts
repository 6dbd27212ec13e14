export { superjsonPayload } from './payload.js';
export { registerModel } from './register-model.js';
export { registerWireValues } from './wire-values.js';
