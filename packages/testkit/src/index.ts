export { arbitraryText, arbitraryValue, type ArbitraryOptions } from './arbitraries/from-model.js';
export { ConformanceError, type Check } from './conformance-error.js';
export { checkConformance, type ConformanceOptions, type ConformanceReport } from './conformance.js';
