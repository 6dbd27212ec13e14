import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createPatch } from 'diff';
import { toolkitPath } from '../toolkit/toolkit.js';
import type { WorkspacePackage } from '../workspace/layout.mjs';

/** The declarations of a package's main entry point. Other entry points, such as `core/engine`, are not public. */
export function declarationsOf({ path }: WorkspacePackage): string {
  return join(path, 'dist/index.d.ts');
}

export function updateReport(target: WorkspacePackage): void {
  mkdirSync(join(target.path, 'etc'), { recursive: true });
  writeFileSync(reportPath(target), extract(target));
}

/** How the built package differs from its checked-in report, as a patch. */
export function reportDifference(target: WorkspacePackage): string | undefined {
  const before = existsSync(reportPath(target)) ? readFileSync(reportPath(target), 'utf8') : '';
  const now = extract(target);
  return before === now ? undefined : createPatch(target.manifest.name, before, now, 'report', 'build');
}

function reportPath({ path, folder }: WorkspacePackage): string {
  return join(path, 'etc', `${folder}.api.md`);
}

function extract(target: WorkspacePackage): string {
  const { Extractor, ExtractorConfig } = createRequire(import.meta.url)(toolkitPath('@microsoft/api-extractor'));
  const scratch = mkdtempSync(join(tmpdir(), 'wirefit-api-'));
  try {
    // Only a command may use Node's types.
    const types = target.manifest.bin ? ['node'] : [];
    const compilerOptions = { target: 'es2022', module: 'nodenext', types, strict: true, skipLibCheck: true };
    const config = ExtractorConfig.prepare({
      packageJsonFullPath: join(target.path, 'package.json'),
      configObject: {
        projectFolder: target.path,
        mainEntryPointFilePath: declarationsOf(target),
        compiler: { overrideTsconfig: { compilerOptions, files: [declarationsOf(target)] } },
        newlineKind: 'lf',
        apiReport: {
          enabled: true,
          reportFileName: 'report',
          reportFolder: scratch,
          reportTempFolder: join(scratch, 'temp'),
          // A type that a signature uses is part of the promise, exported or not.
          includeForgottenExports: true,
        },
        messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
      },
    });
    const errors: string[] = [];
    Extractor.invoke(config, {
      localBuild: true,
      messageCallback(message: { logLevel: string; text: string; handled: boolean }): void {
        if (message.logLevel === 'error') errors.push(message.text);
        message.handled = true;
      },
    });
    if (errors.length > 0) throw new Error(`${target.manifest.name}:\n${errors.join('\n')}`);
    return readFileSync(join(scratch, 'report.api.md'), 'utf8');
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
