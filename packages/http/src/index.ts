export { jsonResponse, type JsonResponseInit } from './json-response.js';
export type { BodySource } from './message.js';
export { problem } from './problem.js';
export { readJson, readText, type ReadBodyOptions } from './read.js';
