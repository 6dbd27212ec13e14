import { Container } from '../splice/container.js';
import type { Entry } from '../splice/entries.js';
import { below, copyNode, rewriteDocument, writeScalar, type Target } from '../splice/target.js';
import type { Speller } from '../text/strings.js';
import type { SourceNode } from '../tree/source-node.js';

/** Writes the string that `inner` is the root of, with what `write` makes of that root. */
export function editInString(
  inner: SourceNode,
  indent: string,
  target: Target,
  job: Speller,
  write: (target: Target) => void,
): void {
  const string = inner.parent!;
  const { codec } = inner;
  const content = rewriteDocument(inner, target.pointer, { indent, newline: job.options.newline }, write);
  if (codec === undefined)
    return target.out.appendQuoted(content, inner.log.source, string.end, (text) => job.quote(text));
  const text = content.toString();
  if (text === inner.log.source.original) return copyNode(string, target);
  const encoded = codec.encode(text);
  writeScalar(job.quote(codec.respell?.(encoded, JSON.parse(string.text) as string) ?? encoded), string, target, job);
}

/** Writes `outer` as it is, but for `inner`, which is somewhere inside it and is left to `write`. */
export function editWithin(
  outer: SourceNode,
  inner: SourceNode,
  target: Target,
  job: Speller,
  write: (target: Target) => void,
): void {
  if (inner === outer) return write(target);
  const parent = inner.parent!;
  editWithin(outer, parent, target, job, (around) => {
    if (!parent.isContainer) return editInString(inner, '', around, job, write);
    const entries = parent.entries.map(({ node, name }, index): Entry => {
      const pointer = below(around, parent.opener === '{' ? name : index);
      return { index, write: node === inner ? (style) => write({ ...around, style, pointer }) : undefined };
    });
    new Container(parent, around.style).write(around.out, entries);
  });
}
