import { lastAtMost } from './lines.js';

/** An open container: for an array the current index, for an object where the current name starts, or -1. */
interface Frame {
  readonly array: boolean;
  step: number;
}

const CHECKPOINT_EVERY = 1024;

/**
 * Works out the path at an offset of strict JSON that is well-formed up to there. Reading and writing therefore track
 * no path. Checkpoints keep many look-ups in one text linear.
 */
export class Paths {
  private readonly text: string;
  private readonly checkpoints: { readonly at: number; readonly frames: readonly Frame[] }[] = [{ at: 0, frames: [] }];

  constructor(text: string) {
    this.text = text;
  }

  /** The path of the value that starts at `offset`, or of the member whose name does. */
  at(offset: number): (string | number)[] {
    const { text, checkpoints } = this;
    const from = checkpoints[lastAtMost(checkpoints.length, (i) => checkpoints[i]!.at, offset)]!;
    const frames = from.frames.map((frame) => ({ ...frame }));
    for (let at = from.at; at < offset || (at === offset && text[at] === '"'); at++) {
      if (at > checkpoints.at(-1)!.at + CHECKPOINT_EVERY + frames.length * 16) {
        checkpoints.push({ at, frames: frames.map((frame) => ({ ...frame })) });
      }
      const char = text[at];
      const top = frames[frames.length - 1];
      if (char === '"') {
        if (top?.step === -1) top.step = at;
        at = closingQuote(text, at);
      } else if (char === '[' || char === '{') frames.push({ array: char === '[', step: char === '[' ? 0 : -1 });
      else if (char === ']' || char === '}') frames.pop();
      else if (char === ',' && top !== undefined) top.step = top.array ? top.step + 1 : -1;
    }
    return frames.flatMap<string | number>(({ array, step }) => (array ? step : nameAt(text, step)));
  }
}

/** Where the value starts that `steps` lead to from the one at `start`, or the last one on the way that exists. */
export function descend(text: string, start: number, steps: readonly (string | number)[]): number {
  let at = start;
  for (const step of steps) {
    const child = childAt(text, at, step);
    if (child === undefined) break;
    at = child;
  }
  return at;
}

function childAt(text: string, start: number, step: string | number): number | undefined {
  const array = text[start] === '[';
  if (!array && text[start] !== '{') return undefined;
  let found: number | undefined;
  let wanted = array && step === 0;
  let atName = !array;
  for (let at = start + 1, depth = 0, index = 0; at < text.length && depth >= 0; at++) {
    const char = text[at]!;
    if (char <= ' ' || char === ':') continue;
    if (wanted && char !== ']') found = at;
    wanted = atName && char === '"' && nameAt(text, at)[0] === step;
    atName = false;
    if (char === '"') at = closingQuote(text, at);
    else if (char === '[' || char === '{') depth++;
    else if (char === ']' || char === '}') depth--;
    else if (char === ',' && depth === 0) [wanted, atName] = [array && ++index === step, !array];
  }
  return found;
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  for (let code; at < text.length && (code = text.charCodeAt(at)) !== 34;) at += code === 92 ? 2 : 1;
  return at;
}

function nameAt(text: string, start: number): string[] {
  try {
    return start < 0 ? [] : [JSON.parse(text.slice(start, closingQuote(text, start) + 1)) as string];
  } catch {
    // The error is in the name itself.
    return [];
  }
}
