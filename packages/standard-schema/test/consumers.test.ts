import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { toJsonSchema, toStandard } from '@wirefit/standard-schema';
import { generateText, tool } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import Fastify from 'fastify';
import { expect, it } from 'vitest';

const City = w.describe(w.length(w.string(), { min: 1 }), { id: 'City', description: 'Its name' });
const Trip = w.describe(
  w.object({
    from: City,
    to: City,
    note: w.nullish(w.string()),
    day: w.isoDate({ dateOnly: true }),
    seats: w.withDefault(w.int64(), 1n),
  }),
  { id: 'Trip' },
);
const trip = { from: 'Oslo', to: 'Rome', note: null, day: '2031-03-04' };
const read = { ...trip, day: new Date('2031-03-04'), seats: 1n };

it('is a tool schema for the AI SDK', async () => {
  // The SDK's own stand-in for a provider, since a real one would need the network.
  const model = new MockLanguageModelV3({
    doGenerate: {
      content: [trip, { ...trip, to: '' }].map((input, i) => ({
        type: 'tool-call',
        toolCallId: `${i}`,
        toolName: 'book',
        input: JSON.stringify(input),
      })),
      finishReason: { unified: 'tool-calls', raw: undefined },
      usage: { inputTokens: {}, outputTokens: {} } as never,
      warnings: [],
    },
  });
  const calls: unknown[] = [];
  const book = tool({ inputSchema: toStandard(Trip, { input: 'value' }), execute: (input) => calls.push(input) });
  const { content } = await generateText({ model, tools: { book }, prompt: 'Book it' });
  expect(calls).toEqual([read]);
  expect(content.filter(({ type }) => type === 'tool-error')).toMatchObject([{ toolCallId: '1' }]);
  expect(model.doGenerateCalls[0]!.tools).toMatchObject([
    {
      inputSchema: {
        type: 'object',
        required: ['from', 'to', 'day'],
        definitions: { City: { description: 'Its name' } },
      },
    },
  ]);
});

it('is a tool schema for an MCP server', async () => {
  const Answer = tagged('status', [
    w.object({ status: w.literal('booked'), seats: w.integer() }),
    w.object({ status: w.literal('full') }),
  ]);
  const server = new McpServer({ name: 'trips', version: '1.0.0' });
  const calls: unknown[] = [];
  server.registerTool('book', { inputSchema: toStandard(Trip), outputSchema: toStandard(Answer) }, (input) => {
    calls.push(input);
    return { content: [], structuredContent: { status: 'booked', seats: Number(input.seats) } };
  });
  const client = new Client({ name: 'traveller', version: '1.0.0' });
  const [near, far] = InMemoryTransport.createLinkedPair();
  await Promise.all([server.connect(far), client.connect(near)]);
  try {
    const { tools } = await client.listTools();
    expect(tools).toMatchObject([
      { inputSchema: { type: 'object', required: ['from', 'to', 'day'] }, outputSchema: { type: 'object' } },
    ]);
    expect(await client.callTool({ name: 'book', arguments: trip })).toMatchObject({
      structuredContent: { status: 'booked', seats: 1 },
    });
    expect(await client.callTool({ name: 'book', arguments: { ...trip, to: '' } })).toMatchObject({ isError: true });
    expect(calls).toEqual([read]);
  } finally {
    await client.close();
  }
});

it('is a body schema and a response schema for Fastify', async () => {
  const [body, response] = (['input', 'output'] as const).map((io) => toJsonSchema(Trip, { io, target: 'draft-07' }));
  const app = Fastify().post('/', { schema: { body, response: { 200: response } } }, async (request) => ({
    ...(request.body as object),
    seats: 2,
  }));
  try {
    expect((await app.inject({ method: 'POST', url: '/', payload: trip })).json()).toEqual({ ...trip, seats: 2 });
    expect((await app.inject({ method: 'POST', url: '/', payload: { ...trip, to: '' } })).statusCode).toBe(400);
  } finally {
    await app.close();
  }
});
