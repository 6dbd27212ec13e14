import * as w from '@wirefit/core';
import { isUnknownVariant } from '@wirefit/discriminated-union';
import { keepUnknown } from '@wirefit/extension-data';
import { assert, expect, it } from 'vitest';
import * as models from '../support/corpus-models.js';
import { corpusBytes, corpusText, describeCorpus } from '../support/corpus.js';
import { contentOf } from './content.js';

const wire = w.createSerializer({ unknownMembers: keepUnknown });
const read = <T>(model: w.Model<T, never>, path: string): T => w.parse(model, corpusBytes(path));
const python = (name: string) => `aws/powertools-python/${name}.json`;

// A model that fell back on a string or an unknown variant would rewrite a file perfectly, having understood nothing.
describeCorpus('the values in real files', () => {
  it('reaches a payload two strings deep, and changes only that', () => {
    const text = corpusText(python('snsSqsEvent'));
    const event = wire.parse(models.SnsInSqsEvent, text);
    const { body } = event.Records[0]!;
    expect(body.Message).toEqual({ message: 'hello world', username: 'lessa' });
    expect(body.Timestamp).toEqual(new Date('2021-01-19T10:07:07.287Z'));
    body.Message.message = 'goodbye';
    expect(contentOf(wire.stringify(models.SnsInSqsEvent, event))).toEqual(
      contentOf(text.replace('hello world', 'goodbye')),
    );
  });

  it('points at a mismatch two strings deep in the file', () => {
    const text = corpusText(python('snsSqsEvent')).replace(String.raw`\\\"lessa\\\"`, '[404]');
    const before = text.slice(0, text.indexOf('[404]')).split('\n');
    expect(w.safeParse(models.SnsInSqsEvent, text)).toMatchObject({
      error: {
        path: ['Records', 0, 'body', 'Message', 'username'],
        line: before.length,
        column: before.at(-1)!.length + 1,
      },
    });
  });

  it('holds sequence numbers of 64 bits and more', () => {
    const [record] = read(models.SnsInSqsEvent, python('snsSqsFifoEvent')).Records;
    expect(record!.body.SequenceNumber).toBe(10000000000000004000n);
    expect(record!.attributes.SequenceNumber?.text).toBe('18873177232222703872');
  });

  it('tells plain text from each kind of JSON body', () => {
    const bodies = (name: string) => read(models.SqsEvent, python(name)).Records.map(({ body }) => body);
    expect(bodies('sqsEvent')).toEqual(['Test message.', { message: 'foo1' }]);
    expect(bodies('s3SqsEvent')).toMatchObject([{ Records: [{ s3: { object: { key: 'test.pdf', size: 104681n } } }] }]);
    expect(bodies('snsSqsEvent')).toMatchObject([{ Message: { username: 'lessa' } }]);
  });

  it('unwraps DynamoDB attributes, under a tag that comes after them', () => {
    const record = read(models.DynamoStreamEvent, python('dynamoStreamEvent')).Records[1]!;
    assert(record.eventName === 'MODIFY');
    expect([...record.dynamodb.OldImage]).toEqual([
      ['Message', { tag: 'S', value: 'New item!' }],
      ['Id', { tag: 'N', value: new w.Decimal('101') }],
    ]);
  });

  it('reads log events through base64 and gzip', () => {
    const { data } = read(models.CloudWatchLogsEvent, 'aws/powertools-typescript/cloudwatch-base.json').awslogs;
    expect(data.logEvents[0]).toMatchObject({
      id: '38569604798453153764115268074363468419149517103543812096',
      timestamp: 1729520895158n,
    });
  });

  it('finds what each stream record carries', () => {
    const kinesis = (path: string) => read(models.KinesisEvent, path).Records[0]!.kinesis.data;
    const firehose = (name: string) => read(models.FirehoseEvent, python(name)).records.map(({ data }) => data);
    expect(kinesis(python('kinesisStreamCloudWatchLogsEvent'))).toMatchObject({ messageType: 'DATA_MESSAGE' });
    expect(kinesis(python('kinesisStreamEventOneRecord'))).toEqual({ message: 'test message', username: 'test' });
    expect(kinesis('aws/powertools-typescript/kinesis-dynamodb-stream.json')).toMatchObject({ eventName: 'INSERT' });
    expect(firehose('kinesisFirehosePutEvent')).toEqual([new TextEncoder().encode('Hello World'), { Hello: 'World' }]);
    expect(firehose('kinesisFirehoseSQSEvent')).toMatchObject([{ body: 'Test message.' }]);
  });

  it('types every Kibana object but the one kind that the model leaves out', () => {
    const lines = corpusText('kibana/speed_layer.ndjson').trim().split('\n');
    const { objects } = read(models.DashboardExport, 'kibana/search_relevance_dashboard.json');
    const all = [...objects, ...lines.map((line) => w.parse(models.SavedObject, line))];
    expect(all.filter(isUnknownVariant).map(({ unknownTag }) => unknownTag)).toEqual(['config']);
    assert(objects[0]?.type === 'dashboard');
    expect(objects[0].attributes.panelsJSON[0]).toEqual({ gridData: { x: 0, y: 0, w: 24, h: 10 } });
  });

  it('keeps the cell and the output from the future, and types the rest of the notebook', () => {
    const notebook = read(models.Notebook, 'unions/jupyter/test4plus.ipynb');
    assert(notebook.nbformat === 4);
    const outputs = notebook.cells.flatMap((cell) => (cell.cell_type === 'code' ? cell.outputs : []));
    const kept = [...notebook.cells, ...outputs].filter(isUnknownVariant);
    expect(kept.map(({ unknownTag }) => unknownTag)).toEqual(['future cell', 'future output']);
    for (const { raw } of kept) expect(w.stringify(models.Notebook, notebook)).toContain(raw.text);
  });

  it('reads the geometry of each country', () => {
    const world = read(models.GeoJson, 'unions/geojson/countries.geojson');
    assert(world.type === 'FeatureCollection');
    const { geometry, properties } = world.features[0]!;
    assert(geometry?.type === 'Polygon');
    expect([properties?.name, geometry.coordinates[0]![0]!.longitude.text]).toEqual(['Afghanistan', '61.210817']);
    expect(new Set(world.features.map((each) => each.geometry?.type))).toEqual(new Set(['Polygon', 'MultiPolygon']));
  });

  it('reads Pandoc pairs, one of them without a payload', () => {
    const [header] = read(models.Pandoc, 'unions/pandoc/deemph-input.json').blocks;
    assert(header?.t === 'Header');
    expect(header.c.attributes.id).toBe('a-special-header');
    expect(header.c.title.slice(0, 3)).toEqual([
      { t: 'Str', c: 'A' },
      { t: 'Space' },
      { t: 'Emph', c: [{ t: 'Str', c: 'special' }] },
    ]);
  });

  it('holds both ends of the 64-bit range', () => {
    const { value } = read(models.EntitySet, 'bench/int64/ESAllPrim.json');
    expect(value.map(({ int64 }) => int64)).toEqual([2n ** 63n - 1n, -(2n ** 63n), 0n]);
    expect(value[0]!.single.text).toBe('1.79000000E+20');
  });

  it('opens annotations, policies, tool arguments and request bodies', () => {
    const pod = read(models.KubernetesObject, 'embedded/kubernetes/pod.json');
    expect(pod.metadata.annotations.applied).toEqual({ apiVersion: 'v1', kind: 'Pod', metadata: { name: 'nginx' } });
    const state = read(models.TerraformState, 'embedded/terraform/aws_iam_role_policy_multiple.tfstate');
    expect(state.resources[0]!.instances[0]!.attributes.policy?.Statement).toEqual([
      { Effect: 'Allow', Action: ['account:*'], Resource: ['*'] },
    ]);
    const reply = read(models.ModelReply, 'embedded/tool-calls/deepseek-tool-call.json');
    assert(reply.object === 'chat.completion');
    expect(reply.choices[0]!.message.tool_calls[0]!.function.arguments).toEqual({ location: 'San Francisco' });
    const { item } = read(models.PostmanCollection, 'embedded/postman/sample-collection.json');
    expect(item.map(({ request }) => request.body?.raw)).toEqual([
      undefined,
      expect.stringMatching(/^Duis/),
      { text: expect.stringMatching(/^Duis/) },
    ]);
  });
});
