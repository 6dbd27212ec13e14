import { matchMembers } from '../match/match-members.js';
import { Container } from '../splice/container.js';
import type { Entry } from '../splice/entries.js';
import { below, type Target } from '../splice/target.js';
import type { Style } from '../text/style.js';
import type { DraftNode } from '../tree/draft-node.js';
import type { SourceNode } from '../tree/source-node.js';
import type { Merger } from './merger.js';

/** Writes an object of the source with its changed members replaced, removed or added. */
export function mergeObject(merger: Merger, node: DraftNode, old: DraftNode, source: SourceNode, target: Target): void {
  const writer = (member: DraftNode, name: string, here: SourceNode | undefined) => (style: () => Style) =>
    merger.value(member, old.member(member.step as string), here, { ...target, style, pointer: below(target, name) });
  const kept: Entry[] = [];
  const removed = new Set<string>();
  const edited = changedNames(merger, old, node);
  matchMembers(merger.context, old, node, edited);
  const isWritten = (member: DraftNode): boolean => !merger.omits(member, old.member(member.step as string));
  source.entries.forEach((entry, index) => {
    const { modelName, name } = entry;
    if (edited.size === 0 || !edited.has(modelName)) return void kept.push({ index });
    const member = node.member(modelName);
    const winner = member !== undefined && isWritten(member) ? source.member(modelName) : undefined;
    // A shadowed duplicate goes too, or the old value would survive in it.
    if (entry === winner) kept.push({ index, write: writer(member!, name, entry.node) });
    else if (name !== winner?.name) removed.add(name);
  });
  if (target.pointer !== undefined)
    for (const name of removed) merger.operations.push({ op: 'remove', path: below(target, name)! });
  const added = node.children.filter(
    (member) => edited.has(member.step) && !source.member(member.step as string) && isWritten(member),
  );
  const entryOf = (member: DraftNode): Entry => ({
    name: merger.job.quote(member.step as string),
    comments: source.log.source.grammar && merger.commentsFor(member, old),
    write: writer(member, member.step as string, undefined),
  });
  const leading = added.filter((member) => member.is('leading'));
  // Metadata goes first, though behind any that the model writes ahead of it.
  const ahead = new Set(
    node.children.slice(0, leading[0] ? node.children.indexOf(leading[0]) : 0).map(({ step }) => step),
  );
  const split = kept.findIndex(({ index }) => !ahead.has(source.entries[index!]!.modelName)) >>> 0;
  const rest = added.filter((member) => !member.is('leading'));
  new Container(source, target.style).write(target.out, [
    ...kept.slice(0, split),
    ...leading.map(entryOf),
    ...kept.slice(split),
    ...rest.map(entryOf),
  ]);
}

function changedNames(merger: Merger, old: DraftNode, node: DraftNode): Set<string | number> {
  const names = new Set<string | number>();
  let common = 0;
  for (const member of node.children) {
    const before = old.member(member.step as string);
    if (before !== undefined) common++;
    if (before === undefined || !merger.context.identity.agree(before, member)) names.add(member.step);
  }
  if (common < old.children.length)
    for (const { step } of old.children) {
      const isUndeclared = node.kept === undefined && old.kept?.has(step as string);
      if (!node.member(step as string) && !isUndeclared) names.add(step);
    }
  return names;
}
