import type { Diff, Outcome, Packed, Piece } from '../messages.js';
import { create, find } from './dom.js';
import { copyOnPress, download } from './exports.js';
import { Job } from './job.js';
import { Panel } from './panel.js';

const TAGS: Record<Piece['kind'], string> = { same: 'span', removed: 'del', added: 'ins', skipped: 'span' };

/** The two diffs, and the buttons that take the result away. */
export class Results {
  private readonly exact = new Panel('result');
  private readonly native = new Panel('native');
  /** Apart from packing, so that a large result need not wait for it. */
  private readonly comparison = new Job('compare');
  private current: { readonly name: string; readonly packed: Packed } | undefined;

  constructor() {
    // Both buttons are disabled unless a result is shown.
    copyOnPress(find('#copy-result'), () => this.current!.packed.versions.after);
    find('#download').addEventListener('click', () => download(this.current!.name, this.current!.packed.bytes));
  }

  showBusy(): void {
    this.comparison.cancel();
    this.exact.showBusy();
    this.native.showBusy();
  }

  showNothing(reason: string): void {
    for (const panel of [this.exact, this.native]) {
      panel.body.replaceChildren();
      panel.show('empty', reason);
    }
  }

  show(name: string, packed: Packed): void {
    const { diff, versions } = packed;
    this.current = { name, packed };
    const unchanged = 'No change: the result is the original, byte for byte.';
    draw(this.exact, diff, diff.count === 0 ? unchanged : `${amount(diff)}. Every other byte is as it was.`);
    this.comparison.start({ input: () => versions, onDone: (outcome) => this.showComparison(outcome) });
  }

  private showComparison(outcome: Outcome<Diff>): void {
    if (!outcome.ok) {
      this.native.body.replaceChildren();
      return this.native.showFault(outcome.fault);
    }
    const diff = outcome.value;
    draw(this.native, diff, diff.count === 0 ? 'Nothing else, this time.' : `${amount(diff)} that you did not make.`);
  }
}

function amount({ count, isComplete }: Diff): string {
  if (!isComplete) return `More than ${count} changes`;
  return count === 1 ? '1 change' : `${count} changes`;
}

function draw(panel: Panel, { hunks, count, isComplete }: Diff, summary: string): void {
  const rows = hunks.map(({ line, pieces }) =>
    create('div', 'hunk', create('span', 'line', String(line)), create('code', '', ...pieces.map(drawPiece))),
  );
  if (!isComplete) rows.push(create('p', 'skipped', `Only the first ${count} changes are shown.`));
  panel.body.replaceChildren(...rows);
  panel.show('ready', summary);
}

function drawPiece({ kind, text }: Piece): HTMLElement {
  // A line end that comes or goes must be seen.
  return create(TAGS[kind], kind, text.replaceAll('\r', '␍').replaceAll('\n', '↵\n'));
}
