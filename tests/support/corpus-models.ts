import type { Model } from '@wirefit/core';
import * as aws from './corpus-models/aws.js';
import { KubernetesObject, ModelReply, PostmanCollection, TerraformState } from './corpus-models/embedded.js';
import { GeoJson } from './corpus-models/geojson.js';
import { Notebook } from './corpus-models/jupyter.js';
import { Dashboard, DashboardExport, LegacyExport, Visualization } from './corpus-models/kibana.js';
import { Entity, EntitySet } from './corpus-models/odata.js';
import { Pandoc } from './corpus-models/pandoc.js';

export * from './corpus-models/aws.js';
export * from './corpus-models/embedded.js';
export * from './corpus-models/geojson.js';
export * from './corpus-models/jupyter.js';
export * from './corpus-models/kibana.js';
export * from './corpus-models/odata.js';
export * from './corpus-models/pandoc.js';

/** A corpus file that is one JSON document, with its model. */
export interface ModelledFile {
  readonly path: string;
  readonly model: Model<any>;
}

function files(model: Model<any>, folder: string, ...names: string[]): ModelledFile[] {
  return names.map((name) => ({ path: `${folder}/${name}`, model }));
}

const PYTHON = 'aws/powertools-python';
const TYPESCRIPT = 'aws/powertools-typescript';

/**
 * As in an application, the models declare only part of each file. The rest survives a rewrite through `keepUnknown`,
 * and an edit through `open`.
 */
export const modelledFiles: readonly ModelledFile[] = [
  files(aws.SnsInSqsEvent, PYTHON, 'snsSqsEvent.json', 'snsSqsFifoEvent.json'),
  files(aws.SnsInSqsEvent, TYPESCRIPT, 'sqs-sns-body.json'),
  files(aws.SqsEvent, PYTHON, 'sqsEvent.json', 'sqsDlqTriggerEvent.json', 's3SqsEvent.json'),
  files(aws.SqsEvent, TYPESCRIPT, 'sqs-base.json', 's3-sqs-event.json'),
  files(aws.SnsEvent, PYTHON, 'snsEvent.json'),
  files(aws.SnsEvent, TYPESCRIPT, 'sns-base.json'),
  files(aws.DynamoStreamEvent, PYTHON, 'dynamoStreamEvent.json'),
  files(aws.DynamoStreamEvent, TYPESCRIPT, 'dynamodb-base.json'),
  files(aws.CloudWatchLogsEvent, PYTHON, 'cloudWatchLogEvent.json'),
  files(aws.CloudWatchLogsEvent, TYPESCRIPT, 'cloudwatch-base.json'),
  files(aws.KinesisEvent, PYTHON, 'kinesisStreamEvent.json', 'kinesisStreamEventOneRecord.json'),
  files(aws.KinesisEvent, PYTHON, 'kinesisStreamCloudWatchLogsEvent.json'),
  files(aws.KinesisEvent, TYPESCRIPT, 'kinesis-stream.json', 'kinesis-dynamodb-stream.json'),
  files(aws.FirehoseEvent, PYTHON, 'kinesisFirehoseKinesisEvent.json', 'kinesisFirehosePutEvent.json'),
  files(aws.FirehoseEvent, PYTHON, 'kinesisFirehoseSQSEvent.json'),
  files(aws.FirehoseEvent, TYPESCRIPT, 'kinesis-firehose-sqs.json'),
  files(Visualization, 'kibana', 'MongoDB-errors.json'),
  files(Dashboard, 'kibana', 'Packetbeat-Dashboard.json'),
  files(DashboardExport, 'kibana', 'search_relevance_dashboard.json'),
  files(LegacyExport, 'kibana', 'ncedc-earthquakes-dashboards.json', 'nginx_kibana.json', 'restaurants_kibana.json'),
  files(LegacyExport, 'kibana', 'twitter_kibana.json', 'watch_history_dashboard.json'),
  files(Notebook, 'unions/jupyter', 'test3.ipynb', 'test4.5.ipynb', 'test4custom.ipynb', 'test4plus.ipynb'),
  files(GeoJson, 'unions/geojson', 'countries.geojson', 'geometry_collection.geojson', 'nullgeometry.geojson'),
  files(GeoJson, 'unions/geojson', 'good-feature-with-id.geojson', 'good-feature-with-string-id.geojson'),
  files(GeoJson, 'unions/geojson', 'good-featurecollection.geojson', 'good-featurecollection-extensions.geojson'),
  files(Pandoc, 'unions/pandoc', 'deemph-input.json', 'deflist-input.json', 'metavars-input.json'),
  files(EntitySet, 'bench/int64', 'ESAllPrim.json'),
  files(Entity, 'bench/int64', 'OdataTypesInBaseAndDerivedTypes.json'),
  files(KubernetesObject, 'embedded/kubernetes', 'pod.json', 'statefulset.json'),
  files(TerraformState, 'embedded/terraform', 'aws_iam_role_policy_multiple.tfstate', 'aws_s3_full.tfstate'),
  files(TerraformState, 'embedded/terraform', 'aws_sns_topic.tfstate'),
  files(ModelReply, 'embedded/tool-calls', 'deepseek-tool-call.json', 'groq-tool-call.json'),
  files(ModelReply, 'embedded/tool-calls', 'parallel-tool-call-wrapper.1.json'),
  files(
    PostmanCollection,
    'embedded/postman',
    'sample-collection.json',
    'request-body-with-get.postman_collection.json',
  ),
  files(PostmanCollection, 'embedded/postman', 'bom-in-collection-file.postman_collection.json'),
].flat();
