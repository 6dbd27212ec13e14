import type { ModelSettings, Omission } from '@wirefit/contract';
import { checkChoice, optionError } from '../errors/bad-options.js';
import { asDeclared } from './naming.js';

export const DEFAULT_MODEL_SETTINGS: ModelSettings = {
  converters: [],
  members: [],
  naming: asDeclared,
  unknownMembers: 'ignore',
  duplicates: 'last',
  ignoreCase: false,
  omit: [],
  cycles: 'error',
};

export const MODEL_KEYS: readonly string[] = /* @__PURE__ */ Object.keys(DEFAULT_MODEL_SETTINGS);

export function omissions(omit: ModelSettings['omit']): readonly Omission[] {
  const list = typeof omit === 'string' ? [omit] : omit;
  if (!Array.isArray(list)) throw optionError('omit', 'a list of "nulls", "defaults" and "empty"');
  for (const omission of list) checkChoice('omit', omission, ['nulls', 'defaults', 'empty']);
  return list as readonly Omission[];
}

/** Lists are joined without repeats, so entering the same scope again and again reaches a fixed point. */
export function mergeModelSettings(base: ModelSettings, changes: Partial<ModelSettings>): ModelSettings {
  const { converters = [], members = [] } = changes;
  if (!isListOf(converters, (factory) => typeof factory === 'function'))
    throw optionError('converters', 'an array of factories');
  if (!isListOf(members, (rule) => typeof rule?.change === 'function'))
    throw optionError('members', 'an array of memberRule()s');
  const merged: ModelSettings = {
    converters: [...new Set([...converters, ...base.converters])],
    members: [...new Set([...base.members, ...members])],
    naming: changes.naming ?? base.naming,
    unknownMembers: changes.unknownMembers ?? base.unknownMembers,
    duplicates: changes.duplicates ?? base.duplicates,
    ignoreCase: changes.ignoreCase ?? base.ignoreCase,
    omit: omissions(changes.omit ?? base.omit),
    cycles: changes.cycles ?? base.cycles,
  };

  if (typeof merged.naming !== 'function') throw optionError('naming', 'a function, such as camelCase');
  if (typeof merged.unknownMembers !== 'function')
    checkChoice('unknownMembers', merged.unknownMembers, ['ignore', 'error']);
  checkChoice('duplicates', merged.duplicates, ['last', 'error']);
  checkChoice('ignoreCase', merged.ignoreCase, [true, false]);
  checkChoice('cycles', merged.cycles, ['error', 'omit']);
  return merged;
}

function isListOf<T>(list: readonly T[], test: (item: T | undefined) => boolean): boolean {
  return Array.isArray(list) && list.every(test);
}

export function sameSettings(a: ModelSettings, b: ModelSettings): boolean {
  return (MODEL_KEYS as (keyof ModelSettings)[]).every((key) => {
    const left: unknown = a[key];
    const right = b[key] as readonly unknown[];
    return Array.isArray(left)
      ? left.length === right.length && left.every((item, i) => item === right[i])
      : left === right;
  });
}
