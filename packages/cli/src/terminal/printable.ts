import { quote } from '@wirefit/contract';

/** One line of text, with escapes for the characters that a terminal would act on. */
export function printable(line: string): string {
  return line.replace(/[^ -~\t]/gu, (char) => quote(char).slice(1, -1));
}

/** As `printable`, for text that has line breaks of its own. */
export function printableLines(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map(printable)
    .join('\n');
}
