import { getSystemErrorMap } from 'node:util';

/** Why something failed, in a line: a system error is put without its code and call. */
export function reasonFor(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, syscall } = error as NodeJS.ErrnoException;
  const described = syscall === undefined ? undefined : getSystemErrorMap().get(errno!)?.[1];
  return described ?? error.message.split('\n', 1)[0]!;
}
