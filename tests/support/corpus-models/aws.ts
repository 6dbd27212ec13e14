import { gunzipSync, gzipSync } from 'node:zlib';
import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { base64, embedded, type Layer } from '@wirefit/embedded-literal';

export const gzip: Layer = {
  name: 'gzip',
  decode: (bytes, limit) => gunzipSync(bytes, { maxOutputLength: limit }),
  encode: (bytes) => gzipSync(bytes),
};

const Greeting = w.object({ message: w.string(), username: w.optional(w.string()) });

const Notification = w.object({
  Type: w.literal('Notification'),
  MessageId: w.string(),
  SequenceNumber: w.optional(w.int64({ quoted: true, unsigned: true })),
  TopicArn: w.string(),
  Subject: w.optional(w.nullable(w.string())),
  Message: byShape([embedded(Greeting), w.string()]),
  Timestamp: w.isoDate(),
});

const S3Event = w.object({
  Records: w.array(
    w.object({
      eventName: w.string(),
      s3: w.object({ bucket: w.object({ name: w.string() }), object: w.object({ key: w.string(), size: w.int64() }) }),
    }),
  ),
});

const SqsRecord = w.object({
  messageId: w.string(),
  body: byShape([embedded(byShape([Notification, S3Event, Greeting])), w.string()]),
  attributes: w.object({
    ApproximateReceiveCount: w.quoted(w.integer()),
    SentTimestamp: w.int64({ quoted: true }),
    // Beyond 64 bits.
    SequenceNumber: w.optional(w.quoted(w.decimal())),
  }),
  eventSource: w.literal('aws:sqs'),
});

/** Any queue event: each body is plain text or one of the known messages. */
export const SqsEvent = w.object({ Records: w.array(SqsRecord) });

/** A queue that is fed by a topic, so that the payload is two strings deep. */
export const SnsInSqsEvent = w.object({
  Records: w.array(w.extend(SqsRecord, { body: embedded(w.extend(Notification, { Message: embedded(Greeting) })) })),
});

export const SnsEvent = w.object({ Records: w.array(w.object({ Sns: Notification })) });

export type AttributeValue =
  | { tag: 'S'; value: string }
  | { tag: 'N'; value: w.Decimal }
  | { tag: 'B'; value: Uint8Array }
  | { tag: 'BOOL'; value: boolean }
  | { tag: 'NULL'; value: true }
  | { tag: 'SS'; value: Set<string> }
  | { tag: 'L'; value: AttributeValue[] }
  | { tag: 'M'; value: Map<string, AttributeValue> };

const Item: w.Model<Map<string, AttributeValue>> = w.map(
  w.string(),
  w.lazy(() => AttributeValue),
);

export const AttributeValue: w.Model<AttributeValue> = wrapped({
  S: w.string(),
  N: w.quoted(w.decimal()),
  B: w.bytes(),
  BOOL: w.boolean(),
  NULL: w.literal(true),
  SS: w.set(w.string()),
  L: w.array(w.lazy(() => AttributeValue)),
  M: Item,
});

const Change = w.object({ ApproximateCreationDateTime: w.optional(w.decimal()), Keys: Item, SizeBytes: w.integer() });
const StreamRecord = w.object({ eventID: w.string(), eventSource: w.literal('aws:dynamodb') });

const DynamoRecord = tagged('eventName', [
  w.extend(StreamRecord, { eventName: w.literal('INSERT'), dynamodb: w.extend(Change, { NewImage: Item }) }),
  w.extend(StreamRecord, {
    eventName: w.literal('MODIFY'),
    dynamodb: w.extend(Change, { OldImage: Item, NewImage: Item }),
  }),
  w.extend(StreamRecord, { eventName: w.literal('REMOVE'), dynamodb: w.extend(Change, { OldImage: Item }) }),
]);

export const DynamoStreamEvent = w.object({ Records: w.array(DynamoRecord) });

const LogBatch = embedded(
  w.object({
    messageType: w.enumeration(['DATA_MESSAGE', 'CONTROL_MESSAGE']),
    logGroup: w.string(),
    logEvents: w.array(w.object({ id: w.string(), timestamp: w.int64(), message: w.string() })),
  }),
  { layers: [base64, gzip] },
);

export const CloudWatchLogsEvent = w.object({ awslogs: w.object({ data: LogBatch }) });

/** A stream carries whatever bytes were put on it. */
const StreamData = byShape([
  LogBatch,
  embedded(byShape([DynamoRecord, SqsRecord, Greeting, w.object({ Hello: w.string() })]), { layers: [base64] }),
  w.bytes(),
]);

export const KinesisEvent = w.object({
  Records: w.array(
    w.object({
      kinesis: w.object({
        partitionKey: w.string(),
        sequenceNumber: w.quoted(w.decimal()),
        data: StreamData,
        approximateArrivalTimestamp: w.decimal(),
      }),
    }),
  ),
});

export const FirehoseEvent = w.object({
  invocationId: w.string(),
  records: w.array(w.object({ recordId: w.string(), approximateArrivalTimestamp: w.int64(), data: StreamData })),
});
