import type { JobRequest, Jobs, Outcome } from '../messages.js';
import { faultOf } from './faults.js';
import { compare, infer, pack, read, unpack } from './jobs.js';

type Handlers = {
  [Name in keyof Jobs]: (input: Jobs[Name]['input']) => Jobs[Name]['output'] | Promise<Jobs[Name]['output']>;
};

const handlers: Handlers = { read, unpack, infer, pack, compare };

async function answer<Name extends keyof Jobs>({ name, input }: JobRequest<Name>): Promise<Outcome<unknown>> {
  try {
    return { ok: true, value: await handlers[name](input) };
  } catch (error) {
    return { ok: false, fault: faultOf(error, name === 'pack') };
  }
}

self.onmessage = async ({ data }: MessageEvent<JobRequest<keyof Jobs>>) => self.postMessage(await answer(data));
