import { readFileSync } from 'node:fs';
import { match } from 'node:assert';
import type { Check } from './check.js';
import { exchanges } from './exchanges.js';
import { doubles, names } from './generated.js';
import { agreements, differences } from './readings.js';
import { textJson } from './text-json.js';

/** The checks whose answers are recorded, by group. */
export const suite: Readonly<Record<string, readonly Check[]>> = {
  peer: [
    { title: 'the version of Json.NET', request: { op: 'version' }, verify: (answer) => match(answer, /^13\./) },
    {
      title: 'the version of System.Text.Json',
      request: { op: 'version', settings: { wire: 'textJson' } },
      verify: (answer) => match(answer, /^9\./),
    },
  ],
  exchanges,
  agreements,
  differences,
  'exchanges and readings of System.Text.Json': textJson,
  names: names(),
  doubles: doubles(),
};

export const RECORDING = new URL('recorded.json', import.meta.url);

/** What .NET answered, by group and title. */
export type Recording = Record<string, Record<string, string>>;

export function readRecording(): Recording {
  return JSON.parse(readFileSync(RECORDING, 'utf8')) as Recording;
}
