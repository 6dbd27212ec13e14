import { WireError } from '@wirefit/contract';
import type { Job } from '@wirefit/core/engine';
import { Container } from '../splice/container.js';
import { writeFresh, type Entry } from '../splice/entries.js';
import { copyNode, rewriteDocument, transplant, writeScalar, type Target } from '../splice/target.js';
import { Pieces } from '../text/pieces.js';
import type { Style } from '../text/style.js';
import type { SourceNode } from '../tree/source-node.js';
import { AbridgedNode, type KeptRange } from './abridged-node.js';
import { itemsOf } from './items.js';
import { membersOf } from './members.js';
import { slotAt, type Entries, type Slot, type Value } from './value.js';

/** Writes a value with all that was done inside it, in the place of `here` if something stood there. */
export function writeValue(value: Value, here: SourceNode | undefined, target: Target, job: Job<unknown>): void {
  if (value.isNew) writeNew(value, here, target, job);
  else if (standsAt(value, here)) writeKept(value, target, job);
  else transplant(value.node, target, (moved) => writeKept(value, moved, job));
}

function standsAt({ node }: Value, here: SourceNode | undefined): boolean {
  return node.log === here?.log && node.start === here.start;
}

function writeKept(value: Value, target: Target, job: Job<unknown>): void {
  if (!value.changed) copyNode(value.node, target);
  else if (value.entries !== undefined) spliceEntries(value.entries, target, job);
  else writeEmbedded(value, target.out, job);
}

function writeEmbedded({ node, inner }: Value, out: Pieces, job: Job<unknown>): void {
  const root = inner!.node;
  const layout = { indent: '', newline: job.options.newline };
  const content = rewriteDocument(root, undefined, layout, (inside) => writeKept(inner!, inside, job));
  // Each layer doubles the backslashes, so a short patch can ask for more text than any machine holds.
  if (content.toString().length > job.options.limits.output) throw new WireError([job.overLimit('output')]);
  out.appendQuoted(content, root.log.source, node.end, (text) => job.quote(text));
}

function spliceEntries(entries: Entries, target: Target, job: Job<unknown>): void {
  const parts: (Slot | KeptRange)[] = [];
  const runs: KeptRange[] = [];
  entries.each((entry) => {
    const run = runs.at(-1);
    if (typeof entry !== 'number') parts.push(entry);
    else if (run?.end === entry && run === parts.at(-1)) run.end++;
    else {
      runs.push({ first: entry, end: entry + 1 });
      parts.push(runs.at(-1)!);
    }
  });

  const single = parts.flatMap((part) => ('first' in part ? [] : (part.index ?? [])));
  const node = new AbridgedNode(entries.places.node, entries.places, { runs, single: new Set(single) });
  const written: Entry[] = [];
  for (const part of parts) {
    if ('first' in part) {
      const end = node.entriesBefore(part.end);
      for (let index = node.entriesBefore(part.first); index < end; index++) written.push({ index });
      continue;
    }
    const { name, value, comments } = part;
    const index = part.index === undefined ? undefined : node.entriesBefore(part.index);
    const old = index === undefined ? undefined : node.entries[index];
    const write = (style: () => Style): void => writeValue(value, old?.node, { ...target, style }, job);
    written.push({
      index,
      name: name === undefined || name === old?.name ? undefined : job.quote(name),
      comments,
      write: value.changed || !standsAt(value, old?.node) ? write : undefined,
    });
  }
  new Container(node, target.style).write(target.out, written);
}

/** Writes a value of the patch as the text around it is written. Its numbers keep their digits. */
function writeNew(value: Value, here: SourceNode | undefined, target: Target, job: Job<unknown>): void {
  const { node } = value;
  if (!node.isContainer) return writeScalar(scalarText(value, job), here, target, job);
  const entries = node.opener === '{' ? membersOf(value) : itemsOf(value);
  // By name, so that of a name that the patch repeats only the last value is written.
  const written = new Map<string | number, Entry>();
  entries.each((entry) => {
    const { name, value: child, comments } = typeof entry === 'number' ? slotAt(entries.places, entry, true) : entry;
    written.set(name ?? written.size, {
      name: name === undefined ? undefined : job.quote(name),
      comments,
      write: (style) => writeValue(child, undefined, { ...target, style }, job),
    });
  });
  const style = here?.isContainer ? (): Style => styleOf(here, target.style) : target.style;
  writeFresh(node.opener, [...written.values()], { ...target, style });
}

export function styleOf(container: SourceNode, inherited: () => Style): Style {
  return new Container(new AbridgedNode(container), inherited).style;
}

function scalarText(value: Value, job: Job<unknown>): string {
  let { text } = value.node;
  if (value.changed) {
    const out = new Pieces();
    writeEmbedded(value, out, job);
    text = out.toString();
  }
  return text.startsWith('"') ? job.quote(JSON.parse(text) as string) : text;
}
