// Made-up data. Each value depends only on its number, so every run and every process sees the same.
import { describe, type Description, type ObjectDescription } from './description.js';

type Plain = Record<string, unknown>;

function hash(n: number): number {
  const mixed = Math.imul(n + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0;
}

const hex = (n: number): string => hash(n).toString(16).padStart(8, '0');
const uuid = (n: number): string => [0, 1, 2, 3].map((part) => hex(n * 4 + part)).join('-');
const time = (n: number): string => new Date(1_700_000_000_000 + n * 1337).toISOString();
const price = (n: number): number => (hash(n) % 20_000) / 100 + 0.25;
const oneOf = <T>(n: number, ...choices: T[]): T => choices[hash(n) % choices.length]!;

/** A message of about 400 bytes. */
export function order(n: number): Plain {
  return {
    id: uuid(n),
    sequence: 100_000 + n,
    status: oneOf(n, 'new', 'paid', 'shipped'),
    createdAt: time(n),
    express: n % 3 === 0,
    customer: { id: hash(n) % 1_000_000, name: `Customer ${hex(n + 1)}`, email: `${hex(n + 2)}@example.com` },
    items: [0, 1].map((line) => ({
      sku: `SKU-${hex(n + line)}`,
      quantity: 1 + (hash(n + line) % 5),
      price: Number(price(n + line).toFixed(2)),
    })),
    currency: oneOf(n + 1, 'EUR', 'USD', 'JPY'),
    tags: ['web', oneOf(n + 2, 'gift', 'repeat', 'promotion')],
    note: n % 2 === 0 ? null : 'Leave at the door',
  };
}

export const orderDescription = (): Description => describe([order(0), order(1)]);

function replacing(object: Description, name: string, value: Description): Description {
  const { members } = object as ObjectDescription;
  return { kind: 'object', members: members.map((member) => (member.name === name ? { ...member, value } : member)) };
}

/** Orders inside notifications inside queue records, each layer a string. */
export function queueBatch(): { value: unknown; description: Description } {
  const notification = (n: number): Plain => ({
    Type: 'Notification',
    MessageId: uuid(n + 500),
    TopicArn: 'arn:aws:sns:eu-west-1:000000000000:orders',
    Message: JSON.stringify(order(n)),
    Timestamp: time(n),
  });
  const Records = Array.from({ length: 100 }, (_, n) => ({
    messageId: uuid(n + 1000),
    receiptHandle: btoa(uuid(n + 1500) + uuid(n + 2000)),
    body: JSON.stringify(notification(n)),
    attributes: { ApproximateReceiveCount: '1', SentTimestamp: String(Date.parse(time(n))) },
    eventSource: 'aws:sqs',
    awsRegion: 'eu-west-1',
  }));
  const body = replacing(describe([notification(0)]), 'Message', { kind: 'embedded', inner: orderDescription() });
  const record = replacing(describe(Records), 'body', { kind: 'embedded', inner: body });
  const value = { Records };
  return { value, description: replacing(describe([value]), 'Records', { kind: 'array', inner: record }) };
}

const eventBodies: Record<string, (n: number) => Plain> = {
  view: (n) => ({ url: `https://example.com/p/${hex(n)}`, referrer: oneOf(n, null, 'search'), ms: hash(n) % 9000 }),
  click: (n) => ({ target: `button-${hash(n) % 40}`, position: { x: hash(n) % 1920, y: hash(n + 1) % 1080 } }),
  search: (n) => ({ query: oneOf(n, 'red shoes', 'desk lamp', 'tea'), results: hash(n) % 500, filters: ['stock'] }),
  purchase: (n) => ({ orderId: uuid(n + 9000), total: Number(price(n).toFixed(2)), items: order(n).items }),
  logout: (n) => ({ forced: n % 7 === 0 }),
};

export function taggedEvents(tag: 'first' | 'last'): { value: unknown; description: Description } {
  const types = Object.keys(eventBodies);
  const value = Array.from({ length: 1000 }, (_, n) => {
    const type = oneOf(n + 3, ...types);
    const body = { id: n, user: hex(n % 97), at: time(n), ...eventBodies[type]!(n) };
    return tag === 'first' ? { type, ...body } : { ...body, type };
  });
  const variants = types.map((type) =>
    replacing(describe(value.filter((event) => event.type === type)), 'type', { kind: 'literal', value: type }),
  );
  return { value, description: { kind: 'array', inner: { kind: 'tagged', key: 'type', variants } } };
}
