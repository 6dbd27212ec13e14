const SIZE = 16_384;

/** A text in parts that can each be escaped alone. Escaping all at once could pass the longest string there can be. */
export function* slicesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length;) {
    let end = start + SIZE;
    if (/^(\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(end - 1, end + 1))) end++;
    yield text.slice(start, end);
    start = end;
  }
}
