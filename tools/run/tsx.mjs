import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** For `node --import`. Node looks for a bare `tsx` from the working folder, which may be outside the repository. */
export const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
