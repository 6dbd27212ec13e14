// Makes a fresh clone usable. It runs before anything is installed, so it and its imports are plain JavaScript.
import { ensureBuilt } from './build.mjs';
import { ensureInstalled } from './install.mjs';

ensureInstalled();
ensureBuilt();
