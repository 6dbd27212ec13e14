import { diffLines } from 'diff';

const WIDTH = 180;
const NUMBER = /(?<=[:,[]\s*)-?\d[\d.eE+-]*(?=\s*[,\]}]|\\[rn])/g;

/** Shows what would act on a terminal as an escape. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (char) =>
    char === '\t' ? '  ' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Prints the lines that differ, and the numbers that did not come through. */
export function showChanges(title: string, before: string, after: string): void {
  console.log(`\n${title}:`);
  const parts = diffLines(before, after);
  parts.forEach(({ added, removed, value }, i) => {
    if (!added && !removed) return;
    const other = parts[added ? i - 1 : i + 1];
    const others = other?.added || other?.removed ? other.value.split(/\r?\n/) : [];
    value
      .replace(/\r?\n$/, '')
      .split(/\r?\n/)
      .forEach((line, n) => console.log(`${added ? '+' : '-'} ${printable(around(line, others[n] ?? ''))}`));
  });
  const kept = new Set(after.match(NUMBER));
  const altered = [...new Set(before.match(NUMBER))].filter((number) => !kept.has(number));
  console.log(`  Numbers altered: ${altered.map((number) => `${number} to ${Number(number)}`).join(', ') || 'none'}.`);
}

/** A long line from just before where it first differs from its counterpart. */
function around(line: string, other: string): string {
  if (Math.max(line.length, other.length) <= WIDTH) return line;
  let same = 0;
  while (same < line.length && line[same] === other[same]) same++;
  const from = Math.max(0, same - WIDTH / 2);
  return (from > 0 ? '…' : '') + line.slice(from, from + WIDTH) + (from + WIDTH < line.length ? '…' : '');
}
