import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { repositoryRoot } from '../workspace/layout.mjs';
import type { Problem } from './page.js';
import { sampleSource, type Sample } from './samples.js';

export interface CompiledSample {
  readonly sample: Sample;
  readonly script: string;
  readonly typeErrors: readonly Problem[];
}

const CONFIG = {
  extends: './tsconfig.base.json',
  // Keeps the parser from listing the whole repository. The program gets its files directly.
  files: [],
  // A sample often declares something only to show it.
  compilerOptions: { noUnusedLocals: false, lib: ['ES2023', 'WebWorker'], types: ['node'], inlineSourceMap: true },
};

/** Checks and emits all samples as one program, against the declarations of the built packages. */
export function compileSamples(samples: readonly Sample[], folder: string): CompiledSample[] {
  if (samples.length === 0) return [];
  const files = samples.map((sample, index) => {
    const file = join(folder, `sample-${index}.mts`);
    writeFileSync(file, sampleSource(sample));
    return file;
  });

  const configFile = join(repositoryRoot, 'tsconfig.json');
  const { options, errors } = ts.parseJsonConfigFileContent(CONFIG, ts.sys, repositoryRoot, {}, configFile);
  const program = ts.createProgram(files, { ...options, rootDir: folder });
  const diagnostics = [...errors, ...ts.getPreEmitDiagnostics(program)];
  const fileOf = ({ file }: ts.Diagnostic): string => (file ? resolve(file.fileName) : '');
  const stray = diagnostics.find((diagnostic) => !files.includes(fileOf(diagnostic)));
  if (stray) throw new Error(`The samples cannot be compiled: ${fileOf(stray)} ${describe(stray)}`);
  program.emit();

  return files.map((file, index) => {
    const sample = samples[index]!;
    const typeErrors = diagnostics
      .filter((diagnostic) => fileOf(diagnostic) === file)
      .map((diagnostic) => ({
        page: sample.page,
        line: diagnostic.file!.getLineAndCharacterOfPosition(diagnostic.start ?? 0).line + 1,
        message: describe(diagnostic),
      }));
    return { sample, script: file.replace(/\.mts$/, '.mjs'), typeErrors };
  });
}

function describe({ code, messageText }: ts.Diagnostic): string {
  return `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
}
