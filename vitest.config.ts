import { defaultExclude, defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { codegenMode, type ForcedCodegen } from './tools/vitest/codegen-mode.js';
import { CorpusReporter } from './tools/vitest/corpus-reporter.js';

/** Generated code must never be a second behaviour, so the same tests run with it forced off and forced on. */
function engineProject(name: string, mode: ForcedCodegen): TestProjectInlineConfiguration {
  return {
    extends: true,
    plugins: [codegenMode(mode)],
    test: {
      name,
      include: ['packages/*/test/**/*.test.ts', 'tests/**/*.test.ts'],
      exclude: [...defaultExclude, 'tests/once/**'],
    },
  };
}

export default defineConfig({
  ssr: { resolve: { conditions: ['@wirefit/source', 'node'] } },
  test: {
    setupFiles: ['tools/vitest/seed.ts'],
    reporters: ['default', new CorpusReporter()],
    // Property and corpus tests take seconds on a small, busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      engineProject('interpreted', 'never'),
      engineProject('generated', 'always'),
      {
        extends: true,
        test: {
          name: 'once',
          include: ['tools/**/*.test.ts', 'tests/once/**/*.test.ts'],
          typecheck: { enabled: true, include: ['**/*.test-d.ts'], tsconfig: 'tsconfig.type-tests.json' },
        },
      },
    ],
  },
});
