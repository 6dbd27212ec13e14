/** Wire names and array indexes from the root down. It runs on through embedded strings. */
export type Path = readonly (string | number)[];

/** Control, line-breaking and direction-changing characters, which a terminal or an editor would act on. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Quotes a name for a message, so that nothing in it can act on a terminal or pass for the rest of the message. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Spells a path as in JavaScript: `items[1].price`, `tags["a b"]`. The root is the empty string. */
export function formatPath(path: Path): string {
  let text = '';
  for (const step of path) {
    if (typeof step === 'number') text += `[${step}]`;
    else if (/^[A-Za-z_$][\w$]*$/.test(step)) text += text === '' ? step : `.${step}`;
    else text += `[${quote(step)}]`;
  }
  return text;
}
