// What `#codegen` resolves to, unless the `wirefit-no-codegen` condition picks `none.ts`.
export { fastRead } from './generate-read.js';
export { fastWrite } from './generate-write.js';
