// For the wirefit packages that depend on this exact version of document. Not a public interface.
export { applyExtendedPatch } from './patch/apply-patch.js';
export { parsePointer } from './patch/pointer.js';
