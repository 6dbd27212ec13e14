// For `node --import`: runs TypeScript without installing or building first.
import { register } from 'node:module';

process.setSourceMapsEnabled(true);
register('./hooks.mjs', import.meta.url);
