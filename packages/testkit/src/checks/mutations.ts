/** Digits that no message has a reason to hold, so that one which does has quoted its input. */
export const CANARY = '7391826405';

/** One value of each kind. */
export const OTHER_KINDS: readonly string[] = ['null', 'true', CANARY, `"x${CANARY}"`, '[]', '{}', `["x${CANARY}"]`];

const TOKEN = /"(?:[^"\\]|\\.)*"|[^\s"[\]{}:,]+|[[\]{}:,]/g;
const MOST_TOKENS = 4;

/** Texts that differ from well-formed JSON at one token. Only a few tokens are taken, chosen by the text alone. */
export function mutationsOf(text: string): string[] {
  const tokens = [...text.matchAll(TOKEN)];
  const stride = Math.ceil(tokens.length / MOST_TOKENS);
  const mutations = new Set<string>();
  for (let i = text.length % stride; i < tokens.length; i += stride) {
    const { 0: token, index } = tokens[i]!;
    const before = text.slice(0, index);
    const after = text.slice(index + token.length);
    mutations.add(before + token.slice(0, -1)).add(before + after);
    for (const other of replacements(token, tokens[i + 1]?.[0], text.length + i)) mutations.add(before + other + after);
  }
  mutations.delete(text);
  return [...mutations];
}

function replacements(token: string, next: string | undefined, turn: number): string[] {
  const otherKind = OTHER_KINDS[turn % OTHER_KINDS.length]!;
  if (token === '{') return [`{"extra":${otherKind}${next === '}' ? '' : ','}`];
  if (token === '[') return [`[${otherKind}${next === ']' ? '' : ','}`];
  if (/^[\]}:,]$/.test(token)) return [token + token];
  // A name may be quoted, as the path does anyway.
  if (next === ':') return [`${token.slice(0, -1)}~"`];
  return [otherKind, token.startsWith('"') ? `${token.slice(0, -1)}${CANARY}"` : `-${CANARY}.5`];
}
