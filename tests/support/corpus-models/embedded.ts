import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { base64, embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { raw } from '@wirefit/raw';

const Applied = w.object({ apiVersion: w.string(), kind: w.string(), metadata: w.object({ name: w.string() }) });

export const KubernetesObject = w.extend(Applied, {
  metadata: w.object({
    name: w.string(),
    resourceVersion: w.int64({ quoted: true }),
    annotations: w.object({
      applied: w.named('kubectl.kubernetes.io/last-applied-configuration', embedded(Applied)),
      others: extensionData(w.string()),
    }),
  }),
});

const Names = w.oneOrMany(w.string(), { writeLone: true });

const Policy = w.object({
  Version: w.string(),
  Statement: w.array(w.object({ Effect: w.enumeration(['Allow', 'Deny']), Action: Names, Resource: Names })),
});

const DeliveryPolicy = w.object({
  http: w.object({ defaultHealthyRetryPolicy: w.object({ numRetries: w.integer() }) }),
});

export const TerraformState = w.object({
  serial: w.int64(),
  resources: w.array(
    w.object({
      type: w.string(),
      name: w.string(),
      instances: w.array(
        w.object({
          attributes: w.object({
            policy: w.optional(w.nullable(embedded(Policy))),
            // The `empty` option would read "" too, but not write it back.
            delivery_policy: w.optional(byShape([w.literal(''), embedded(DeliveryPolicy)])),
          }),
          private: w.optional(embedded(raw(), { layers: [base64] })),
        }),
      ),
    }),
  ),
});

const Weather = w.object({ location: w.optional(w.string()) });

const Call = tagged('name', [
  w.object({ name: w.literal('weather'), arguments: embedded(Weather) }),
  w.object({
    name: w.literal('parallel'),
    arguments: embedded(w.object({ tool_uses: w.array(w.object({ recipient_name: w.string(), parameters: raw() })) })),
  }),
]);

const Choice = w.object({ message: w.object({ tool_calls: w.array(w.object({ id: w.string(), function: Call })) }) });

export const ModelReply = tagged('object', [
  w.object({ object: w.literal('chat.completion'), choices: w.array(Choice) }),
  w.object({
    object: w.literal('response'),
    output: w.array(w.object({ type: w.literal('function_call'), call: w.flatten(Call) })),
  }),
]);

const Body = tagged(
  'mode',
  [w.object({ mode: w.literal('raw'), raw: byShape([embedded(w.record(w.string())), w.string()]) })],
  { unknown: 'keep' },
);

export const PostmanCollection = w.object({
  info: w.object({ name: w.string() }),
  item: w.array(w.object({ name: w.string(), request: w.object({ method: w.string(), body: w.optional(Body) }) })),
});
