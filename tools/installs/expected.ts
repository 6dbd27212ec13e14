const wrap = (message: string, others = {}): string => JSON.stringify({ ...others, body: JSON.stringify({ message }) });

const RESULT = {
  id: 'bigint 9007199254740993',
  edited: wrap('{"id": 9007199254740993, "kind": "order", "status": "paid", "fee": 2.50}', { v: 1 }),
  rewritten: wrap('{"kind":"order","id":9007199254740993,"status":"new"}'),
  error: ['wrong_type', 'body', 'message', 'id'],
};

/** What `consumer/job.ts` reports: one result, cold or hot, whether code was generated, refused or never tried. */
export const JOB_REPORT = {
  generated: { results: [RESULT], generated: true, refusals: 0 },
  refused: { results: [RESULT], generated: false, refusals: 1 },
  interpreted: { results: [RESULT], generated: false, refusals: 0 },
};

/** What `consumer/exchange.ts` reports. */
export const EXCHANGE_REPORT = [
  ...Array<string>(4).fill('201 {"id":9007199254740993,"total":19.90}'),
  '400 missing_member',
  '400 invalid_encoding',
  '413 input_limit',
  'event 9007199254740993',
];
