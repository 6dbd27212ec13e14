import type { Block, Page, Problem } from './page.js';

export interface Step {
  readonly code: Block;
  output?: Block;
}

/** One module: a `ts` block and the `ts continued` blocks after it. */
export interface Sample {
  readonly page: string;
  readonly steps: Step[];
}

/** Printed as each step ends, to tell whose output is whose. */
export const END_OF_STEP = '\u001e--end of step--';

/** A block that was meant to be checked but would not be is a problem too. */
export function findSamples(page: Page): { samples: Sample[]; problems: Problem[] } {
  const samples: Sample[] = [];
  const problems: Problem[] = [];

  for (const [index, block] of page.blocks.entries()) {
    const report = (message: string): void => {
      problems.push({ page: page.path, line: block.line, message });
    };
    const steps = samples.at(-1)?.steps;
    if (!block.closed) {
      report('this block is never closed');
    } else if (block.info === 'ts') {
      samples.push({ page: page.path, steps: [{ code: block }] });
    } else if (block.info === 'ts continued') {
      if (steps) steps.push({ code: block });
      else report('there is no ts block to continue');
    } else if (block.info === 'text output' || block.info === 'diff output') {
      const step = steps?.at(-1);
      if (step && step.code === page.blocks[index - 1] && block.linesBefore <= 1) step.output = block;
      else report('an output block must follow a ts block, with at most one line of text between');
    } else if (/^(?:ts|typescript)\b|\boutput$/i.test(block.info)) {
      report(`"${block.info}" would go unchecked: use "ts", "ts continued", "text output" or "diff output"`);
    }
  }
  return { samples, problems };
}

/** Each line keeps the number it has on the page, so the compiler's and Node's locations need no mapping. */
export function sampleSource({ steps }: Sample): string {
  const lines: string[] = [];
  for (const { code } of steps) {
    while (lines.length < code.line) lines.push('');
    lines.push(...code.body, `;globalThis.process.stdout.write(${JSON.stringify(END_OF_STEP)});`);
  }
  return lines.join('\n');
}
