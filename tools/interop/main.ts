// Runs the interop suite against real .NET serializers on Mono. With --record it also saves their answers for `npm test`.
import { ok, strictEqual } from 'node:assert';
import { writeFileSync } from 'node:fs';
import type { Check } from './check.js';
import { fullMatrix } from './exchanges.js';
import { buildPeer } from './peer.js';
import { readRecording, RECORDING, suite, type Recording } from './suite.js';

const ask = buildPeer();
const recorded = process.argv.includes('--record') ? undefined : readRecording();
const recording: Recording = {};
let failures = 0;

function attempt<R>(title: string, step: () => R): R | undefined {
  try {
    return step();
  } catch (error) {
    if (++failures <= 20) console.error(`FAIL ${title}\n${error instanceof Error ? error.message : String(error)}\n`);
    return undefined;
  }
}

function runGroup(group: string, checks: readonly Check[]): Record<string, string> {
  const before = failures;
  const answers = ask(checks.map(({ request }) => request));
  checks.forEach(({ title, verify }, i) => attempt(title, () => verify(answers[i]!)));
  const readBacks = checks.flatMap(({ title, readBack }) => {
    const requests = readBack && attempt(title, readBack);
    return requests ? { title, requests } : [];
  });
  const pairs = readBacks.length > 0 ? ask(readBacks.flatMap(({ requests }) => requests)) : [];
  readBacks.forEach(({ title }, i) =>
    attempt(`${title}, read by .NET`, () => {
      ok(!pairs[2 * i]!.startsWith('throws '), pairs[2 * i]);
      strictEqual(pairs[2 * i], pairs[2 * i + 1]);
    }),
  );
  console.log(`${group}: ${checks.length} checks, ${readBacks.length} read back by .NET, ${failures - before} failed`);
  return Object.fromEntries(checks.map(({ title }, i) => [title, answers[i]!]));
}

for (const [group, checks] of Object.entries(suite)) recording[group] = runGroup(group, checks);
runGroup('full matrix', fullMatrix());

if (recorded === undefined) writeFileSync(RECORDING, `${JSON.stringify(recording, null, 2)}\n`);
else {
  const stale = 'It differs from the live answers. Run `npm run interop -- --record`.';
  attempt('the recording', () => ok(JSON.stringify(recorded) === JSON.stringify(recording), stale));
}
process.exitCode = failures > 0 ? 1 : 0;
