// The nx `build` target of the package whose folder is the argument.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle.mjs';
import { commandScript, runQuietly } from './command.mjs';
import { buildCommonJs } from './commonjs.mjs';
import { repositoryRoot } from './layout.mjs';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Name the folder of the package to compile.');

// tsc would leave behind the output of a source file that was renamed or deleted.
rmSync(join(repositoryRoot, folder, 'dist'), { recursive: true, force: true });
runQuietly(commandScript('typescript', 'tsc'), ['--project', folder]);
bundle(join(repositoryRoot, folder));
buildCommonJs(join(repositoryRoot, folder));
