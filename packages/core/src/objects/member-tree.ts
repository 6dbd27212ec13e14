import { formatPath, modelError, quote, type Choice, type Members } from '@wirefit/contract';

/** The same tree with no pending part in it. This is what makes a recursive object wait in `settle`. */
export function settled(part: Members, keys: readonly string[] = []): Members {
  switch (part.part) {
    case 'pending':
      return settled(part.target ?? notAnObject(keys), keys);
    case 'group':
      return {
        ...part,
        properties: part.properties.map((p) => ({ ...p, members: settled(p.members, [...keys, String(p.key)]) })),
      };
    case 'mapped':
      return {
        ...part,
        inner: settled(part.inner, keys),
        leading: (part.leading ?? []).map((lead) => settled(lead, keys)),
      };
    case 'choice':
      return { ...part, options: part.options.map((option) => settled(option, keys)) };
    default:
      return part;
  }
}

export function notAnObject(keys: readonly string[]): never {
  throw modelError(
    `${keys.length > 0 ? `The flattened member ${formatPath(keys)}` : 'A flattened model'} is not an object on the wire`,
    'Only objects, records and unions of objects have members to lift. A converter that wraps one must pass on its `members`.',
  );
}

/** The parts directly inside a part, in the order they are written. */
function children(part: Members): readonly Members[] {
  if (part.part === 'group') return part.properties.map(({ members }) => members);
  return part.part === 'mapped' ? [...(part.leading ?? []), part.inner] : [];
}

export function firstChoice(part: Members): Choice | undefined {
  if (part.part === 'choice') return part;
  for (const child of children(part)) {
    const choice = firstChoice(child);
    if (choice !== undefined) return choice;
  }
  return undefined;
}

/** The tree with one option in the place of `choice`. */
export function choosing(part: Members, choice: Choice, option: Members): Members {
  const within = (child: Members): Members => choosing(child, choice, option);
  if (part === choice) return option;
  if (firstChoice(part) !== choice) return part;
  if (part.part === 'group')
    return { ...part, properties: part.properties.map((p) => ({ ...p, members: within(p.members) })) };
  return part.part === 'mapped'
    ? { ...part, inner: within(part.inner), leading: (part.leading ?? []).map(within) }
    : part;
}

/** Refuses two claims on a name, or two catch-alls, that can meet in one object. */
export function checkClaims(root: Members): void {
  claims(root, []);
}

/** Who claims each wire name, and each rank of catch-all. */
function claims(part: Members, keys: readonly string[]): Map<string | number, string> {
  const label = keys.length > 0 ? formatPath(keys) : 'metadata';
  if (part.part === 'field') return new Map([part.name, ...(part.aliases ?? [])].map((name) => [name, label]));
  if (part.part === 'rest' || part.part === 'fragment') return new Map([[part.rank ?? 0, label]]);
  // Only one option is ever in place, so they cannot clash with each other.
  if (part.part === 'choice') return new Map(part.options.flatMap((option) => [...claims(option, keys)]));
  const all = new Map<string | number, string>();
  children(part).forEach((child, index) => {
    for (const [claim, by] of claims(
      child,
      part.part === 'group' ? [...keys, String(part.properties[index]!.key)] : keys,
    )) {
      const other = all.get(claim);
      if (other === undefined) all.set(claim, by);
      else if (typeof claim === 'number') {
        throw modelError(
          `Both ${other} and ${by} take the members that are left over`,
          'An object can have one catch-all.',
        );
      } else {
        throw modelError(
          `Both ${other} and ${by} claim the wire name ${quote(claim)}`,
          'Give one another name with named().',
        );
      }
    }
  });
  return all;
}
