import type { Grammar } from '@wirefit/contract';
import { Source } from '@wirefit/core/engine';
import { hasLineBreak } from '../text/gaps.js';
import { Pieces } from '../text/pieces.js';
import { editString, type Speller } from '../text/strings.js';
import { indentAt, isIndentedFrom, requote, rootStyle, type Style } from '../text/style.js';
import { editError } from '../tree/errors.js';
import type { SourceNode } from '../tree/source-node.js';
import { pointerTo } from './operations.js';

/** Where text is being written: into which pieces, of which document, and at which pointer if changes are wanted. */
export interface Target {
  readonly out: Pieces;
  /** Nothing inside a string that is new. */
  readonly source: Source | undefined;
  /** Only worked out when a new container needs it. */
  readonly style: () => Style;
  readonly pointer: string | undefined;
}

export function below({ pointer }: Target, step: string | number): string | undefined {
  return pointer === undefined ? undefined : pointerTo(pointer, step);
}

/** The new text of a whole document, given a function that writes its value. */
export function rewriteDocument(
  root: SourceNode,
  pointer: string | undefined,
  { indent, newline }: { readonly indent: string; readonly newline: string },
  write: (target: Target) => void,
): Pieces {
  const { source } = root.log;
  const out = new Pieces();
  let style: Style | undefined;
  out.copy(source, 0, source.toOriginal(root.start));
  write({ out, source, style: () => (style ??= rootStyle(source, indent, newline)), pointer });
  out.copy(source, source.toOriginal(root.end, true), source.original.length);
  return out;
}

/** The dialect that new text may have. A string of strict JSON stays one, though the file around it is lenient. */
export function dialectIn(source: Source | undefined): Grammar | undefined {
  const isInherited = source?.anchor !== undefined && source.grammar === source.anchor.parent.grammar;
  return isInherited && source.original === source.text ? undefined : source?.grammar;
}

/** Whether text has to be made strict on its way from one document to another. */
export function leavesDialect(from: Source, to: Source | undefined): boolean {
  return dialectIn(from) !== undefined && from.grammar !== dialectIn(to);
}

/** Copies a value that stays where it is. */
export function copyNode(node: SourceNode, { out }: Target): void {
  const { source } = node.log;
  out.copy(source, source.toOriginal(node.start), source.toOriginal(node.end, true));
}

/**
 * Writes text that is based on `node` in another place than its own. It is indented for that place if it shows a regular
 * indentation, and made strict if the document there has another dialect.
 */
export function transplant(node: SourceNode, target: Target, write: (target: Target) => void): void {
  const { source } = node.log;
  const start = source.toOriginal(node.start);
  const changesDialect = leavesDialect(source, target.source);
  const text = source.original.slice(start, source.toOriginal(node.end, true));
  const from = hasLineBreak(text) ? indentAt(source.original, start) : '';
  const shifts = hasLineBreak(text) && isIndentedFrom(node.text, from);
  if (!changesDialect && !shifts) return write(target);
  let out = new Pieces(() => from);
  write({ ...target, out, source, style: () => ({ ...target.style(), indent: from }) });
  if (changesDialect) {
    const strict = new Source(out.toString(), source.grammar).text;
    if (source.grammar?.json5) refuseNonFinite(strict, target, node);
    out = new Pieces();
    out.add(strict);
  }
  target.out.appendShifted(out, from, shifts ? target.out.indent() : from);
}

/** Writes a scalar, given as strict JSON, in the place of `here` if there is one. A string follows the file's habits. */
export function writeScalar(json: string, here: SourceNode | undefined, target: Target, job: Speller): void {
  const { out, source } = target;
  if (json.endsWith('NaN') || json.endsWith('Infinity')) refuseNonFinite(json, target, here);
  if (!json.startsWith('"')) out.add(json);
  else if (here?.opener === '"') editString(out, here.log.source, here.start, here.end, json, job);
  else out.add(source?.grammar?.singleQuotes ? requote(json, target.style().quote) : json);
}

/** Only JSON5 has words for these numbers, and a string of strict JSON inside a JSON5 file has none. */
function refuseNonFinite(json: string, { source }: Target, at: SourceNode | undefined): void {
  if (dialectIn(source)?.json5 || !/[NI]/.test(json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, ''))) return;
  const message = 'A number that is not finite cannot be written into strict JSON';
  throw editError('wrong_value', message, 'Use null or a string there.', [], at);
}
