// A server's handler and its client, as a user would write them. They use only Web standards, and no network.
import { decimal, int64, object } from '@wirefit/core';
import { jsonResponse, problem, readJson } from '@wirefit/http';
import { readEvents } from '@wirefit/stream';

export const Order = object({ id: int64(), total: decimal() });

const TEXT = '{"id":9007199254740993,"total":19.90}';

async function handle(request: Request): Promise<Response> {
  try {
    return jsonResponse(Order, await readJson(Order, request), { status: 201 });
  } catch (error) {
    return problem(error);
  }
}

async function post(body: BodyInit, coding = 'identity'): Promise<string> {
  const headers = { 'content-type': 'application/json', 'content-encoding': coding };
  const response = await handle(new Request('http://127.0.0.1/', { method: 'POST', headers, body }));
  return `${response.status} ${response.ok ? await response.text() : (await response.json()).errors[0].code}`;
}

function compress(text: string, format: CompressionFormat): Promise<ArrayBuffer> {
  return new Response(new Response(text).body!.pipeThrough(new CompressionStream(format))).arrayBuffer();
}

/** Reports what each request is answered with, and what an event stream gives. */
export async function runExchange(): Promise<string[]> {
  const report = [
    await post(TEXT),
    await post(await compress(TEXT, 'gzip'), 'gzip'),
    await post(await compress(TEXT, 'deflate'), 'deflate'),
    await post(await compress(TEXT, 'deflate-raw'), 'deflate'),
    await post('{"id":1}'),
    await post((await compress(TEXT, 'gzip')).slice(0, -12), 'gzip'),
    await post(await compress(TEXT.padEnd(2 ** 23), 'gzip'), 'gzip'),
  ];
  const events = new Response(`data: ${TEXT}\n\ndata: [DONE]\n\n`).body!;
  for await (const { data } of readEvents(Order, events, { until: '[DONE]' })) report.push(`event ${data.id}`);
  return report;
}
