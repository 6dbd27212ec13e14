export interface Table {
  readonly title: string;
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export const MB = 1e6;

export function megabytes(bytes: number): string {
  return `${(Math.max(0, bytes) / MB).toFixed(1)} MB`;
}

export function verdict(met: boolean): string {
  return met ? 'met' : 'missed';
}

/** Markdown, padded so that it also reads well in a terminal. */
export function renderTable({ title, head, rows }: Table): string {
  const widths = head.map((name, column) => Math.max(3, name.length, ...rows.map((row) => row[column]!.length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |\n`;
  return `### ${title}\n\n${[head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('')}`;
}
