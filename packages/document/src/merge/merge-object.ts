import { get } from '../lists/values.js';
import { Container } from '../splice/container.js';
import { below, type Target } from '../splice/target.js';
import type { Style } from '../text/style.js';
import type { DraftNode } from '../tree/draft-node.js';
import type { SourceNode } from '../tree/source-node.js';
import { arrangeMembers, type NamedEntry } from './arrange-members.js';
import type { Merger } from './merger.js';

/** Writes an object of the source with its changed members replaced, removed or added. */
export function mergeObject(merger: Merger, node: DraftNode, old: DraftNode, source: SourceNode, target: Target): void {
  const edited = changedNames(merger, old, node);
  const kept: NamedEntry[] = [];
  const removed = new Set<string>();
  for (const [index, entry] of source.entries.entries()) {
    const { modelName, name } = entry;
    const member = edited.has(modelName) ? node.member(modelName) : undefined;
    const winner = member !== undefined && !merger.omits(member) ? source.member(modelName) : undefined;
    if (!edited.has(modelName)) kept.push({ index, key: modelName });
    else if (entry === winner) {
      const write = (style: () => Style): void =>
        merger.value(member!, entry.node, { ...target, style, pointer: below(target, name) });
      kept.push({ index, key: modelName, write, comments: merger.commentsFor(member!, target) });
    }
    // A shadowed duplicate goes too, or the old value would survive in it.
    else if (name !== winner?.name) removed.add(name);
  }
  if (target.pointer !== undefined)
    for (const name of removed) merger.operations.push({ op: 'remove', path: below(target, name)! });
  const added = node.children
    .filter((member) => edited.has(member.step) && !source.member(member.step as string) && !merger.omits(member))
    .map((member) => ({ ...merger.newEntry(member, target, below(target, member.step)), key: member.step as string }));
  new Container(source, target.style).write(
    target.out,
    arrangeMembers(kept, added, { node, old, source, order: merger.order }),
  );
}

function changedNames({ matched, context }: Merger, old: DraftNode, node: DraftNode): Set<string | number> {
  const names = new Set<string | number>();
  for (const member of node.children) {
    const isMoved = matched.origins.has(member) && matched.origins.get(member) !== matched.places.get(member);
    if (isMoved || !matched.unchanged.has(member)) names.add(member.step);
  }
  for (const { step } of old.children) {
    if (node.member(step as string) !== undefined) continue;
    const isUndeclared = node.kept === undefined && old.kept?.has(step as string);
    if (!isUndeclared && !(context.identity.tracking && isLeftOn(old, node, step as string))) names.add(step);
  }
  return names;
}

/** Whether an object that has changed variant or model still has a property that only its old one declares. */
function isLeftOn(old: DraftNode, node: DraftNode, name: string): boolean {
  if (old.model === node.model || node.declared === undefined) return false;
  const keys = old.isFree ? [name] : old.declared?.members.find((member) => member.name === name)?.keys;
  if (keys === undefined || keys.length === 0) return false;
  const isDeclared = node.declared.members.some((member) => member.keys?.join() === keys.join());
  return !isDeclared && keys.reduce(get, node.objects.at(-1)?.given) !== undefined;
}
