// What `#codegen` resolves to, unless the `wirefit-no-codegen` condition picks `none.ts`.
export { dispatch } from './dispatch.js';
export { fastRead } from './generate-read.js';
export { fastWrite } from './generate-write.js';
export { tiered } from './tiered.js';
export { wholeText } from './whole-text.js';
