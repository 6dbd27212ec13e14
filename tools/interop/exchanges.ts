import { deepStrictEqual, strictEqual } from 'node:assert';
import type { Check } from './check.js';
import { combinations, serializerFor, type Settings } from './settings.js';
import { samples } from './shop.js';

const typeNameHandling = ['none', 'objects', 'arrays', 'all', 'auto'] as const;
const preserveReferences = ['none', 'objects', 'arrays', 'all'] as const;
const naming = ['declared', 'camel', 'snake'] as const;
const dateFormat = ['iso', 'microsoft'] as const;
const formatting = ['none', 'indented'] as const;

type Sample = keyof typeof samples;

function titleOf(sample: Sample, settings: Settings): string {
  return [sample, ...Object.entries(settings).map(([key, value]) => `${key}=${value}`)].join(' ');
}

/** Both sides write the same text for the same value, and each reads the other's as that value. */
export function exchange(sample: Sample, settings: Settings): Check {
  const { model, value } = samples[sample];
  const ours = (of: unknown): string => serializerFor(settings).stringify(model, of);
  // Without names on objects .NET reads each animal as the base class, so there is no equal value to come back to.
  const losesTypes =
    /^(Kennel|Pets)$/.test(sample) &&
    /^(none|arrays|never)$/.test(settings.typeNameHandling ?? settings.typeHints ?? '');
  // With references as well, it then meets that base object where a dog is declared, and cannot read its own text.
  const meetsBase = losesTypes && sample === 'Kennel' && /^(objects|all)$/.test(settings.preserveReferences ?? '');
  // Nor can it read the `$id` that it gives an array.
  const unreadable = meetsBase || (sample === 'Grids' && settings.preserveReferences === 'all');
  // The converter that writes `new Date(0)` reads nothing else.
  const { dates: _, ...reading } = settings;
  return {
    title: titleOf(sample, settings),
    request: { op: 'write', sample, settings },
    verify(theirs) {
      strictEqual(ours(value), theirs);
      const read = serializerFor(settings).parse(model, theirs);
      deepStrictEqual(read, value);
      // Equal ids show that what was shared still is.
      strictEqual(ours(read), theirs);
    },
    readBack: unreadable
      ? undefined
      : () => [
          { op: 'read', sample, settings: reading, text: ours(value) },
          losesTypes ? { op: 'reread', sample, settings } : { op: 'describe', sample, settings },
        ],
  };
}

/** .NET writes a form that wirefit reads and does not write. Each side still reads the other's as the same value. */
export function otherForm(sample: Sample, settings: Settings): Check {
  const { model, value } = samples[sample];
  return {
    ...exchange(sample, settings),
    verify: (theirs) => deepStrictEqual(serializerFor(settings).parse(model, theirs), value),
  };
}

function all(sample: Sample, choices: Parameters<typeof combinations>[0]): Check[] {
  return combinations(choices).map((settings) => exchange(sample, settings));
}

export const exchanges: readonly Check[] = [
  ...all('Kennel', { typeNameHandling, preserveReferences }),
  ...all('Kennel', { naming, formatting, preserveReferences: ['all'] }),
  ...all('People', { typeNameHandling, preserveReferences: ['objects', 'all'] }),
  ...all('Bag', { typeNameHandling: ['all', 'auto'], preserveReferences: ['none', 'objects'] }),
  ...all('Scalars', { dateFormat, typeNameHandling: ['none', 'all'] }),
  ...all('Scalars', { enums: naming }),
  ...all('Keys', { enums: naming, typeNameHandling: ['none', 'all'] }),
  otherForm('Keys', { dateFormat: 'microsoft' }),
  ...all('Grids', { typeNameHandling: ['none', 'all'], preserveReferences: ['none', 'all'] }),
  {
    title: 'Json.NET cannot read its own Grids with references',
    request: { op: 'reread', sample: 'Grids', settings: { preserveReferences: 'all' } },
    verify: (answer) => strictEqual(answer, 'throws JsonSerializationException'),
  },
  exchange('Ticks', {}),
  exchange('NotFinite', {}),
  otherForm('NotFinite', { floats: 'symbol' }),
  otherForm('Kennel', { dates: 'constructor' }),
  otherForm('Bag', { typeNameHandling: 'all', assemblies: 'full' }),

  ...all('Kennel', { wire: ['wcf'], typeHints: ['asNeeded', 'always'] }),
  ...all('Pets', { wire: ['wcf'], typeHints: ['asNeeded', 'always', 'never'] }),
  exchange('PetBag', { wire: 'wcf' }),
  exchange('Pets', { wire: 'wcf', dictionaries: 'simple' }),
  ...all('Scalars', { wire: ['wcf'], typeHints: ['asNeeded', 'always'] }),
  exchange('Keys', { wire: 'wcf' }),
  otherForm('NotFinite', { wire: 'wcf' }),
];

/** Every option against every other. It is too much text to record, so it only runs live. */
export function fullMatrix(): Check[] {
  const choices = { typeNameHandling, preserveReferences, naming, dateFormat, formatting };
  return [...all('Kennel', choices), ...all('Scalars', choices)];
}
