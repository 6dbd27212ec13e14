import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type Plugin } from 'esbuild';

const inSource = (path: string): string => fileURLToPath(new URL(`../src/${path}`, import.meta.url));

const browserPlatform: Plugin = {
  name: 'browser-platform',
  setup(bundler) {
    bundler.onResolve({ filter: /\/platform\/node\.js$/ }, () => ({ path: inSource('worker/platform.ts') }));
  },
};

/** The whole playground as one HTML document. */
export async function buildPage(): Promise<string> {
  const worker = await buildWorker();
  const script = await bundle('page/main.ts', { define: { WORKER_SCRIPT: JSON.stringify(worker) } });
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    // A worker made from a blob is held to this policy too.
    'worker-src blob:',
    // CodeMirror writes its styles as it runs.
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>wirefit playground</title>
<link rel="icon" href="data:,">
<style>${await bundle('page/style.css', {})}</style>
</head>
<body>
${readFileSync(inSource('page/body.html'), 'utf8')}
<script>${script}</script>
</body>
</html>
`;
}

/** This fails if the command's code that it reaches imports from Node. */
export function buildWorker(): Promise<string> {
  // The policy forbids generated code, so the generator is left out.
  return bundle('worker/main.ts', { plugins: [browserPlatform], conditions: ['wirefit-no-codegen', 'module'] });
}

async function bundle(entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    ...options,
    entryPoints: [inSource(entry)],
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles[0]!.text;
}
