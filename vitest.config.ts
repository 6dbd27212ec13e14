import { defaultExclude, defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { codegenMode, type ForcedModes } from './tools/vitest/codegen-mode.js';
import { CorpusReporter } from './tools/vitest/corpus-reporter.js';

const MANUAL_TEST = 'tools/docs/manual.test.ts';

/** A speed-up must never be a second behaviour, so the same tests run with each route forced. */
function engineProject(name: string, modes: ForcedModes): TestProjectInlineConfiguration {
  return {
    extends: true,
    plugins: [codegenMode(modes)],
    test: {
      name,
      include: ['packages/*/test/**/*.test.ts', 'tests/**/*.test.ts'],
      exclude: [...defaultExclude, 'tests/once/**'],
      // A process for each file would spend longer loading the packages than most files spend testing them.
      isolate: false,
    },
  };
}

export default defineConfig({
  ssr: { resolve: { conditions: ['@wirefit/source', 'node'] } },
  test: {
    setupFiles: ['tools/vitest/seed.ts', 'tools/vitest/plain-output.ts'],
    reporters: ['default', new CorpusReporter()],
    // Property and corpus tests take seconds on a small, busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      engineProject('interpreted', { codegen: 'never', native: 'never' }),
      engineProject('generated', { codegen: 'always', native: 'never' }),
      engineProject('native', { codegen: 'always', native: 'always' }),
      {
        extends: true,
        test: {
          name: 'once',
          include: ['tools/**/*.test.ts', 'tests/once/**/*.test.ts', 'playground/test/*.test.ts'],
          exclude: [...defaultExclude, MANUAL_TEST],
        },
      },
      { extends: true, test: { name: 'chromium', include: ['playground/test/browser/*.test.ts'] } },
      { extends: true, test: { name: 'docs', include: [MANUAL_TEST] } },
      {
        extends: true,
        test: {
          name: 'types',
          typecheck: { enabled: true, only: true, include: ['**/*.test-d.ts'], tsconfig: 'tsconfig.type-tests.json' },
        },
      },
    ],
  },
});
