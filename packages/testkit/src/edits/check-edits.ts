// An untouched part keeps its text. For each sample:
//
// 1. `respell` turns what the model writes into a source that it would not write, but reads as the same value.
// 2. The source is opened, and must come back as it was with no edit, and with an edit to a neighbour.
// 3. `Variations` gives texts that differ in one part, and `graft` edits the opened value to match what they read as.
// 4. `untouchedParts` says which parts of the source that edit has no reason to change.
import { WireError } from '@wirefit/contract';
import type { Sample, Trial } from '../checks/sample.js';
import { checkOneValue, ConformanceError, must, show } from '../conformance-error.js';
import { Bench, changesVariant, documentOf, type Pair, type Written } from './bench.js';
import { graft } from './graft.js';
import { insertion, partsOf, spliced, type Part } from './parts.js';
import { hasRepeats } from './repeats.js';
import { respell } from './respell.js';
import { untouchedParts, type Untouched } from './untouched.js';
import { Variations } from './variations.js';
import type { Document } from '@wirefit/document';

const VARIATIONS_PER_SAMPLE = 6;

/** The editor declines to guess, or to drop a change. Neither loses any text. */
const REFUSALS = ['ambiguous_edit', 'lost_edit', 'untraceable_items'];

/** Two refusals stand for damage that the converter would have done. Each is known by some words of its message. */
const SAFETY_NET = [
  ['would drop', 'The untouched parts would lose their text, so the edit is refused.'],
  ['would not read back', 'The result does not read back as the edited value, so the edit is refused.'],
] as const;

/** An opened source whose subject has been changed from `original` to `value`. */
interface Edit {
  readonly source: string;
  readonly document: Document<Pair>;
  readonly original: unknown;
  readonly value: unknown;
  readonly before: Written;
  readonly after: Written;
}

/** Checks edits to each sample, and at the end that there were some to check. */
export class EditCheck {
  private readonly trial: Trial;
  private readonly bench: Bench;
  private readonly variations = new Variations();
  private previous: string | undefined;
  private samples = 0;
  private varies = false;
  /** A sample with parts side by side, of which one could be edited and another lost. */
  private divisible: string | undefined;
  private comparedParts = 0;
  private refusal: WireError | undefined;

  constructor(trial: Trial) {
    this.trial = trial;
    this.bench = new Bench(trial);
  }

  check({ nested }: Sample): void {
    const { bench, previous } = this;
    const value = bench.read(documentOf(nested))?.[0];
    const respelled = respell(nested, (text) => bench.readsAs(text, value));
    this.checkAround(respelled);

    const before = bench.rewrite(value, nested);
    const targets = someOf(this.variations.of(nested), this.samples);
    // Where parts depend on each other, as under a signature, only another whole sample can be read.
    if (previous !== undefined && previous !== nested) targets.push(previous);
    for (const target of targets) this.checkInside(documentOf(respelled), before, target);

    if (hasSiblings(partsOf(nested))) this.divisible ??= nested;
    this.varies ||= previous !== undefined && previous !== nested;
    this.previous = nested;
    this.samples++;
  }

  /** Fails if the model has parts, and none was ever seen beside an edit. */
  finish(): void {
    const isConstant = this.samples > 1 && !this.varies;
    if (this.divisible === undefined || this.comparedParts > 0 || isConstant) return;
    const problem =
      'No edit could be made to one part of a value beside another, so nothing shows that the other is kept. ' +
      'Pass `values` that differ in one part.';
    throw new ConformanceError('edits', problem, this.divisible, this.refusal);
  }

  private checkAround(respelled: string): void {
    const source = documentOf(respelled);
    const document = must('edits', 'It cannot be opened for editing.', source, () => this.bench.open(source));
    const unedited = must('edits', 'With no edit, the document cannot be written.', source, () => document.text());
    if (unedited !== source) throw fault('The text changes although the value does not.', source, 'none', unedited);

    document.value[1] = 3;
    const result = must('edits', 'Its neighbour cannot be edited.', source, () => document.text());
    if (result !== documentOf(respelled, '3')) {
      throw fault('Its text changes when a neighbour is edited.', source, 'the neighbour becomes 3', result);
    }
  }

  private checkInside(source: string, before: Written, target: string): void {
    const edit = this.editTo(source, before, target);
    if (edit === undefined) return;
    const result = this.resultOf(edit);
    if (result === undefined) return;
    const reread = this.bench.read(result);
    if (reread === undefined || !this.bench.sameButForLayout(edit.value, reread[0])) {
      throw fault('The result does not read back as the edited value.', source, describe(edit), result);
    }
    if (changesVariant(before, edit.after)) return;
    // Equal items that are written differently hide which of them was edited.
    if (this.trial.randomOutput && (hasRepeats(edit.value) || hasRepeats(edit.original))) return;
    this.checkUntouched(edit, result);
  }

  /** Opens the source and gives it the value of `target`, unless that is no edit which the model could be held to. */
  private editTo(source: string, before: Written, target: string): Edit | undefined {
    const { bench } = this;
    const read = bench.read(documentOf(target));
    if (read === undefined) return undefined;
    const [value] = read;
    const after = must('valid-output', 'It cannot write a value that it has read.', target, () =>
      bench.rewrite(value, target),
    );
    // What the model does not write, such as a masked or read-only member, is not meant to be edited.
    if (after.text === before.text || !bench.readsAs(after.text, value)) return undefined;

    const document = bench.open(source);
    const [original] = bench.read(source)!;
    document.value[0] = graft(document.value[0], original, value);
    // `graft` does not carry over what is private or under a symbol.
    if (!bench.same(value, document.value[0])) return undefined;
    return { source, document, original, value, before, after };
  }

  /** The edited text, unless the editor has a right to refuse it. */
  private resultOf(edit: Edit): string | undefined {
    try {
      return edit.document.text();
    } catch (error) {
      if (!(error instanceof WireError)) throw error;
      checkOneValue(error, edit.source);
      if (!REFUSALS.includes(error.code)) {
        throw fault('A value that it can write fails as an edit.', edit.source, describe(edit), error);
      }
      const fromSafetyNet = SAFETY_NET.find(([words]) => error.message.includes(words));
      if (fromSafetyNet !== undefined && !changesVariant(edit.before, edit.after))
        throw fault(fromSafetyNet[1], edit.source, describe(edit), error);
      this.refusal = error;
      return undefined;
    }
  }

  private checkUntouched(edit: Edit, result: string): void {
    const { source, before, after, value } = edit;
    const versions = {
      before: partsOf(before.text),
      after: partsOf(after.text),
      source: partsOf(source).children[0]!,
      result: partsOf(result).children[0],
    };
    for (const part of untouchedParts(versions, [this.trial.subject.converter.shape])) {
      const loss = lossOf(part);
      if (loss === undefined) {
        this.comparedParts++;
        continue;
      }
      // A new value that holds its own text, as raw JSON does, is meant to be written as that text.
      const padded = spliced(after.text, [insertion(part.container.end - 1, ' ')]);
      if (this.bench.readsAs(padded, value)) throw fault(loss, source, describe(edit), result);
    }
  }
}

function describe({ before, after }: Edit): string {
  return `${show(before.text)} becomes ${show(after.text)}`;
}

/** A few texts from all over the list. Each sample starts at another, so that no sort of edit is always passed over. */
function someOf(texts: readonly string[], turn: number): string[] {
  const stride = Math.ceil(texts.length / VARIATIONS_PER_SAMPLE);
  return texts.filter((_, index) => (index + turn) % stride === 0);
}

function hasSiblings({ children }: Part): boolean {
  return children.length > 1 || children.some(hasSiblings);
}

function lossOf({ source, result }: Untouched): string | undefined {
  if (result?.text !== source.text) return `The untouched part ${show(source.text)} loses its text.`;
  const lost = source.comments.find((comment) => !result.comments.includes(comment));
  return lost === undefined ? undefined : `The untouched part ${show(source.text)} loses its comment.`;
}

function fault(problem: string, source: string, edit: string, outcome: string | WireError): ConformanceError {
  const lines = [problem, `  edit: ${edit}`];
  if (outcome instanceof WireError) return new ConformanceError('edits', lines.join('\n'), source, outcome);
  lines.push(`  result: ${show(outcome)}`);
  return new ConformanceError('edits', lines.join('\n'), source);
}
