import type { Reporter, TestModule } from 'vitest/node';

/** The name of the skipped test that stands for a corpus suite when there is no corpus. */
export const NEEDS_CORPUS = 'needs WIREFIT_CORPUS';

/** Names the corpus suites that were left out, so that a green run without them is not taken for a full one. */
export class CorpusReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const leftOut = new Set<string>();
    for (const module of modules) {
      for (const { name, parent } of module.children.allTests()) {
        if (name === NEEDS_CORPUS && parent.type === 'suite') {
          leftOut.add(`  ${module.relativeModuleId}: ${parent.fullName}`);
        }
      }
    }
    if (leftOut.size === 0) return;
    console.log(
      ['WIREFIT_CORPUS is not set, so these corpus suites were left out:', ...[...leftOut].sort()].join('\n'),
    );
  }
}
