/** What a module may declare for its own use, each after those that it `needs`. */
const HELPERS = [
  {
    name: 'gzip',
    needs: ['gunzipSync', 'gzipSync', 'Layer'],
    code: `const gzip: Layer = {
  name: 'gzip',
  decode: (bytes, limit) => gunzipSync(bytes, { maxOutputLength: limit }),
  encode: (bytes) => gzipSync(bytes),
};`,
  },
  {
    name: 'anyInteger',
    needs: ['byShape'],
    code: `/** The schema sets no limit, so one past 2^53 is a bigint. With --narrow this is w.integer(). */
const anyInteger = byShape([w.integer(), w.bigint()]);`,
  },
  {
    name: 'anyNumber',
    needs: ['byShape'],
    code: `/** A number that no double holds, such as 1e999, is a Decimal. With --narrow this is w.number(). */
const anyNumber = byShape([w.number(), w.decimal()]);`,
  },
  {
    name: 'notObject',
    needs: ['byShape', 'anyNumber'],
    code: `/** What a schema also allows if it lists members and has no \`type\`. --narrow leaves this out. */
const notObject = w.nullable(byShape([w.string(), anyNumber, w.boolean(), w.array(w.json())]));`,
  },
];

/** The imports and helpers that a module needs for the names that it mentions. */
export function preamble(mentioned: ReadonlySet<string>): string[] {
  const needed = new Set(mentioned);
  for (const name of needed)
    for (const other of HELPERS.find((helper) => helper.name === name)?.needs ?? []) needed.add(other);
  const from = (module: string, ...offered: string[]): string[] => {
    const names = offered.filter((name) => needed.has(name.replace('type ', '')));
    return names.length > 0 ? [`import { ${names.join(', ')} } from '${module}';`] : [];
  };
  const imports = [
    ...from('node:zlib', 'gunzipSync', 'gzipSync'),
    "import * as w from '@wirefit/core';",
    ...from('@wirefit/discriminated-union', 'byShape', 'tagged', 'type UnknownVariant'),
    ...from('@wirefit/embedded-literal', 'base64', 'base64url', 'embedded', 'type Layer'),
    ...from('@wirefit/extension-data', 'extensionData'),
  ];
  return [imports.join('\n'), ...HELPERS.filter(({ name }) => needed.has(name)).map(({ code }) => code)];
}
