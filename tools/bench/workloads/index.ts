import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, mapObjects, type Description } from './description.js';
import { order, orderDescription, queueBatch, taggedEvents } from './generated.js';

export interface Workload {
  readonly text: string;
  readonly description: Description;
  /** The string that the edit job replaces. */
  readonly edited?: readonly (string | number)[];
}

const generated: Record<string, () => Workload> = {
  small: () => ({ text: flat(JSON.stringify(order(1))), description: orderDescription(), edited: ['status'] }),
  queue: () => written(queueBatch()),
  'tag-first': () => written(taggedEvents('first')),
  'tag-last': () => written(taggedEvents('last')),
};

const fromCorpus: Record<string, (corpus: string) => Workload> = {
  twitter: (corpus) => minified(join(corpus, 'bench/twitter.json'), ['statuses', 50, 'user', 'name']),
  citm: (corpus) => minified(join(corpus, 'bench/citm_catalog.json'), ['performances', 120, 'venueCode']),
  canada: (corpus) => minified(join(corpus, 'bench/canada.json'), ['features', 0, 'properties', 'name']),
  webhooks: (corpus) => webhooks(join(corpus, 'unions/github-webhooks')),
};

export const workloadNames = [...Object.keys(generated), ...Object.keys(fromCorpus)];

/** `undefined` for a workload from the corpus when there is none. */
export function loadWorkload(name: string, corpus: string | undefined): Workload | undefined {
  return generated[name]?.() ?? (corpus ? fromCorpus[name]?.(corpus) : undefined);
}

/** As text arrives from a file or a socket, rather than as a rope that the first reader would pay to join. */
export function flat(text: string): string {
  return Buffer.from(text).toString();
}

function written({ value, description }: { value: unknown; description: Description }): Workload {
  return { text: flat(JSON.stringify(value)), description };
}

/** Only white space goes, so numbers and escapes keep the file's spelling. */
function minified(file: string, edited: readonly (string | number)[]): Workload {
  const text = flat(readFileSync(file, 'utf8').replace(/("(?:[^"\\]|\\.)*")|\s+/g, '$1'));
  return { text, description: describe([JSON.parse(text)]), edited };
}

/** What tuning tends to forget: indented text, many optional members, and a model in another order than the wire. */
function webhooks(folder: string): Workload {
  const payloads = readdirSync(folder)
    .filter((name) => /^(issues|pull_request)-/.test(name))
    .sort()
    .map((name): unknown => JSON.parse(readFileSync(join(folder, name), 'utf8')));
  const description = mapObjects(describe([payloads]), ({ members }) => ({
    kind: 'object',
    members: members.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
  }));
  return { text: flat(JSON.stringify(payloads, null, 2)), description, edited: [3, 'sender', 'login'] };
}
