export { jsonResponse, type JsonResponseOptions } from './json-response.js';
export type { BodySource } from './message.js';
export { problem, type ProblemOptions } from './problem.js';
export { readJson, readText, type ReadJsonOptions } from './read.js';
