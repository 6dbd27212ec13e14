export interface Sample {
  readonly label: string;
  readonly name: string;
  readonly text: string;
  /** An edit to try: a string in the expanded view, and what to change it to. */
  readonly from: string;
  readonly to: string;
}

// The documents inside strings are spelled out as their senders would write them, and only the escaping is computed.
const quoted = JSON.stringify;

const order = '{"orderId":9007199254740993,"status":"pending","total":129.90,"currency":"EUR","city":"Z\\u00fcrich"}';
const notification = `{"Type":"Notification","TopicArn":"arn:aws:sns:eu-west-1:123456789012:orders","Message":${quoted(order)}}`;
const sqsEvent = `{
  "Records": [
    {
      "messageId": "7c1e4b52-90ad-4f3e-8d21-5b6a0c9e47f1",
      "body": ${quoted(notification)},
      "attributes": {
        "ApproximateReceiveCount": "1"
      },
      "eventSource": "aws:sqs"
    }
  ]
}
`;

const panels = `[{"title":"Checkout latency","grid":{"x":0,"y":0,"w":24,"h":12},"threshold":0.250,"colors":{"500":"red","404":"amber","200":"green"}},{"title":"Orders per minute","grid":{"x":24,"y":0,"w":24,"h":12},"threshold":1.0e3,"colors":{}}]`;
const search = '{"query":{"language":"kuery","query":"service:checkout"},"filter":[]}';
const dashboard = `{
  "type": "dashboard",
  "id": "checkout-health",
  "attributes": {
    "title": "Checkout health",
    "panelsJSON": ${quoted(panels)},
    "searchSourceJSON": ${quoted(search)}
  },
  "tags": ["payments", "on-call"]
}
`;

const refund = '{"charge_id": 1844674407370955161, "amount": 40.00, "reason": "duplicate", "notify": true}';
const toolCall = `{"role":"assistant","content":null,"tool_calls":[{"id":"call_8f2Kq1","type":"function","function":{"name":"refund_charge","arguments":${quoted(refund)}}}]}`;

export const SAMPLES: readonly Sample[] = [
  { label: 'SQS event', name: 'sqs-event.json', text: sqsEvent, from: 'pending', to: 'paid' },
  { label: 'Dashboard', name: 'dashboard.json', text: dashboard, from: 'amber', to: 'orange' },
  { label: 'Tool call', name: 'tool-call.json', text: toolCall, from: 'duplicate', to: 'damaged' },
];
