export const SCOPE = '@wirefit/';

export interface Rule {
  /** The workspace packages that it may import. */
  readonly siblings: readonly string[] | 'any';
  /** The outside libraries that it may use at run time. */
  readonly libraries: readonly string[] | 'any';
  /** The library that a bridge connects to. Users bring their own copy, so a bridge's libraries are all peers. */
  readonly bridges?: string;
  readonly nodeBuiltins?: true;
}

const ADAPTERS = ['embedded-literal', 'raw', 'extension-data', 'discriminated-union'];
const ENGINE = ['contract', 'core'];

/** Adapters see only the contract: whatever a first-party adapter can do, a third party's can. */
const adapter: Rule = { siblings: ['contract'], libraries: [] };

/** What each folder under `packages/` may import. */
export const RULES: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ['contract', { siblings: [], libraries: [] }],
  ['core', { siblings: ['contract'], libraries: [] }],
  ...ADAPTERS.map((name) => [name, adapter] as const),
  ['document', { siblings: ENGINE, libraries: [] }],
  ['json-net', { siblings: [...ENGINE, ...ADAPTERS], libraries: [] }],
  ['io-ts', { siblings: ENGINE, libraries: ['io-ts', 'fp-ts'], bridges: 'io-ts' }],
  ['zod', { siblings: [...ENGINE, 'discriminated-union'], libraries: ['zod'], bridges: 'zod' }],
  ['superjson', { siblings: ENGINE, libraries: ['superjson'], bridges: 'superjson' }],
  ['standard-schema', { siblings: ENGINE, libraries: ['@standard-schema/spec'], bridges: '@standard-schema/spec' }],
  ['stream', { siblings: ENGINE, libraries: [] }],
  ['http', { siblings: ENGINE, libraries: [] }],
  ['testkit', { siblings: [...ENGINE, ...ADAPTERS, 'document'], libraries: ['fast-check'] }],
  ['cli', { siblings: 'any', libraries: 'any', nodeBuiltins: true }],
]);

export function allows(rule: Rule, dependency: string): boolean {
  return dependency.startsWith(SCOPE)
    ? rule.siblings === 'any' || rule.siblings.includes(dependency.slice(SCOPE.length))
    : rule.libraries === 'any' || rule.libraries.includes(dependency);
}
