/** Names a service. The key is part of the type, or any string service would satisfy the need for another. */
export interface Token<Key extends string = string, T = unknown> {
  readonly key: Key;
  readonly '~service'?: { readonly value: T };
}

/** The service that a token stands for. */
export type ServiceOf<K> = K extends Token<string, infer T> ? T : never;

/** Declares a service: `const Zone = token('zone').of<string>()`. Tokens with equal keys are the same token. */
export function token<const Key extends string>(key: Key): { of<T>(): Token<Key, T> } {
  return { of: () => ({ key }) };
}
