/** The same edit the usual way: parse each layer, set the field, and stringify each layer with the file's indentation. */
export function editNatively(source: string, pointer: string, value: unknown): string {
  const steps = pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  const indent = /\n([ \t]+)/.exec(source)?.[1];
  const text = JSON.stringify(set(JSON.parse(source), steps, value), null, indent) + /\s*$/.exec(source.slice(-4))![0];
  return source.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text;
}

function set(target: unknown, [step, ...rest]: readonly string[], value: unknown): unknown {
  if (step === undefined) return value;
  if (typeof target === 'string') return JSON.stringify(set(JSON.parse(target), [step, ...rest], value));
  Reflect.set(target as object, step, set(Reflect.get(target as object, step), rest, value));
  return target;
}
