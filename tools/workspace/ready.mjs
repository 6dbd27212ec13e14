// Makes a fresh clone usable. It runs before anything is installed, so it and its imports are plain JavaScript.
import { buildPackages } from './build.mjs';
import { ensureInstalled } from './install.mjs';

ensureInstalled();
// A script that goes on to run nx targets leaves the build to them.
if (!process.argv.includes('--no-build')) buildPackages();
