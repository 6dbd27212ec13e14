export { asZod } from './as-zod.js';
export { fromZod, type ZodFields } from './from-zod.js';
