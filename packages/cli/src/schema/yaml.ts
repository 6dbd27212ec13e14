import { Decimal, WireError } from '@wirefit/core';
import { isNode, parseDocument, visit, type Document } from 'yaml';
import type { Path } from '@wirefit/contract';
import type { Tree } from '../tree/tree.js';

/** Enough for any document that people write, and too few for one whose aliases multiply. */
const MOST_ALIASES = 10_000;

export interface Yaml {
  readonly tree: Tree;
  /** Where in the text a value starts. For one that an alias brought, where the alias is. */
  readonly offsetOf: (path: Path) => number;
}

/** Reads YAML as the JSON that it stands for, with every digit of its numbers. It throws `WireError`. */
export function readYaml(text: string): Yaml {
  // The parser does not take a lone carriage return for the line break that it is.
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
    // OpenAPI asks for YAML 1.2, in which `no` and `2020-01-01` are strings.
    schema: 'core',
    resolveKnownTags: false,
    merge: true,
    stringKeys: true,
    intAsBigInt: true,
    prettyErrors: false,
  });
  const [problem] = [...document.errors, ...document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')];
  if (problem?.code === 'MULTIPLE_DOCS') throw badYaml(text, problem.pos[0], 'The file has more than one document');
  if (problem !== undefined) throw badYaml(text, problem.pos[0], problem.message);
  const anchors = new Set<string>();
  visit(document, (_, node) => {
    if (isNode(node) && 'anchor' in node && node.anchor) anchors.add(node.anchor);
  });
  visit(document, {
    Alias(_, { source, range }, ancestors) {
      if (!anchors.has(source)) throw badYaml(text, range![0], 'No anchor has the name of this alias');
      if (ancestors.some((node) => 'anchor' in node && node.anchor === source))
        throw badYaml(text, range![0], 'The alias is inside its own anchor, where only $ref can stand');
    },
    Scalar(_, node) {
      if (typeof node.value === 'bigint') node.value = new Decimal(String(node.value));
      if (typeof node.value !== 'number') return;
      // JSON has no `.inf` and no `.nan`. As strings they are harmless in an example, and an error as a limit.
      node.value = /\d/.test(node.source!) ? new Decimal(asJsonNumber(node.source!)) : node.source;
    },
  });
  try {
    const tree = document.toJS({ mapAsMap: true, maxAliasCount: MOST_ALIASES }) as Tree;
    return { tree, offsetOf: (path) => offsetIn(document, path) };
  } catch (error) {
    throw badYaml(text, 0, (error as Error).message);
  }
}

/** YAML also allows `+1.5`, `01.5`, `.5` and `1.`. */
function asJsonNumber(source: string): string {
  const [, sign, whole, fraction, exponent] = /^([-+]?)0*(\d*)\.?(\d*)(.*)$/.exec(source)!;
  return `${sign === '-' ? '-' : ''}${whole || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}

function offsetIn(document: Document, path: Path): number {
  const node: unknown = document.getIn(path, true);
  if (isNode(node) && node.range) return node.range[0];
  return path.length === 0 ? 0 : offsetIn(document, path.slice(0, -1));
}

function badYaml(text: string, offset: number, reason: string): WireError {
  const hint = 'Correct the YAML.';
  return new WireError([{ code: 'invalid_yaml', message: reason, hint, path: [], ...positionIn(text, offset) }]);
}

export function positionIn(text: string, offset: number): { offset: number; line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { offset, line: lines.length, column: lines.at(-1)!.length + 1 };
}
