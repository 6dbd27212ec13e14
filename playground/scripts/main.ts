import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildPage } from './build.js';
import { serve } from './serve.js';

const USUAL_PORT = 4178;
const file = fileURLToPath(new URL('../dist/wirefit-playground.html', import.meta.url));

const page = await buildPage();
mkdirSync(dirname(file), { recursive: true });
writeFileSync(file, page);
console.log(`Built ${file} (${Math.round(Buffer.byteLength(page) / 1000)} kB). It also works when opened as a file.`);

const { url } = await serve(page, USUAL_PORT).catch(() => serve(page, 0));
console.log(`Serving it at ${url} until you press Ctrl-C.`);
