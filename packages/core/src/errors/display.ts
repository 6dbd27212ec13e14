// How the parts of an issue are spelled for those who are shown it.
import { quote, type Path } from '@wirefit/contract';

/** A text with escapes for the characters that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/[^ -~]/gu, (char) => quote(char).slice(1, -1));
}

/** A path as a JSON Pointer. */
export function formatPointer(path: Path): string {
  return path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}
