import type { Members, ModelSettings, Reader } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import type { Erased } from '../converters/plan.js';
import { builtInContainer, type SpeedUps } from '../converters/speed-ups.js';
import { stub } from '../converters/stub.js';
import { readOne } from '../read/one-value.js';
import { Layout } from './layout.js';
import { matchMembers } from './match-value.js';
import { checkClaims, choosing, firstChoice, settled } from './member-tree.js';
import { readObject } from './read-object.js';
import { takeApart, writeObject } from './write-object.js';

/** An object's converter, and the layout that a list of picks leads to. */
interface Owner {
  readonly converter: Erased;
  layoutFor(picks: readonly number[], from: number): Layout;
}

/** The converter that owns the braces around these members. */
export function objectConverter(members: Members, settings: ModelSettings, speedUps: SpeedUps): Erased {
  const declared = settled(members);
  checkClaims(declared);
  const root = typeof settings.unknownMembers === 'function' ? settings.unknownMembers(declared) : declared;
  return ownerOf(root, declared, settings, speedUps, []).converter;
}

/** Others build on `declared`, since the catch-all that a setting adds belongs to whoever owns the braces. */
function ownerOf(
  root: Members,
  declared: Members,
  settings: ModelSettings,
  speedUps: SpeedUps,
  reserved: readonly string[],
): Owner {
  const members = declared as Members<unknown, unknown>;
  const match = (value: unknown): number => matchMembers(root, value);
  const fill: Erased['fill'] = (reader, target, filler) => filler.fillMembers(reader, members, settings, target);
  const choice = firstChoice(root);
  if (choice === undefined) {
    const layout = new Layout(root, settings, reserved);
    const converter = builtInContainer<unknown, unknown>(
      speedUps,
      { kind: 'object', layout },
      {
        shape: layout.shape,
        members,
        match,
        fill,
        read: (reader) => readObject(reader, layout),
        write: (writer, value) => writeObject(writer, layout, value, takeApart(writer, root, value)),
      },
    );
    return { converter, layoutFor: () => layout };
  }

  // Several choices in one object multiply, so a combination is only laid out when it turns up.
  const owners: (Owner | undefined)[] = [];
  const option = (i: number): Owner =>
    (owners[i] ??= ownerOf(choosing(root, choice, choice.options[i]!), declared, settings, speedUps, [
      ...reserved,
      ...(choice.reserves?.(i) ?? []),
    ]));
  const wholes = choice.options.map((_, i) => stub(() => option(i).converter));
  const layoutFor = (picks: readonly number[], from: number): Layout => option(picks[from]!).layoutFor(picks, from + 1);
  const shape = { type: 'union', variants: wholes.map((whole) => whole.shape) } as const;
  let read: ((reader: Reader) => unknown) | undefined;
  const choose = (reader: Reader): unknown => (read ??= choice.chooser(wholes))(reader);
  const converter = builtIn<unknown, unknown>({
    shape,
    members,
    match,
    fill,
    read: (reader) => readOne(reader, 'A union', choose),
    write(writer, value) {
      const parts = takeApart(writer, root, value);
      writeObject(writer, layoutFor(parts.picks, 0), value, parts);
    },
  });
  return { converter, layoutFor };
}
