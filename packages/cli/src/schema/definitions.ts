import { basename } from 'node:path';
import { typeName } from '../print/names.js';
import { openApiVersion, type Place } from './place.js';

/** A schema that a document offers under a name. */
export type Definition = readonly [name: string, place: Place];

const METHODS = /^(get|put|post|delete|options|head|patch|trace)$/;

/** Whether a document is OpenAPI. It fails for a version other than 3. */
export function isOpenApi(root: Place): boolean {
  const old = root.at('swagger');
  old?.fail('This is Swagger 2, and generate reads OpenAPI 3', 'Convert the document first.');
  const version = openApiVersion(root.value);
  if (version?.startsWith('3.') === false) root.at('openapi')!.fail('Expected OpenAPI 3.0 or 3.1');
  return version !== undefined;
}

/** The entries of `$defs` and `definitions`, or OpenAPI's `components/schemas`. */
export function definitionsOf(root: Place, openApi: boolean): Definition[] {
  const groups = openApi ? [root.at('components')?.at('schemas')] : [root.at('$defs'), root.at('definitions')];
  return groups.flatMap((group) => group?.members() ?? []).filter(([name]) => name !== '$comment');
}

/** The schemas of the JSON that OpenAPI's operations send and receive, unless they only refer to another. */
export function* bodiesOf(root: Place): Generator<Definition> {
  const components = root.at('components');
  for (const [name, body] of membersIn(components?.at('requestBodies'))) yield* bodyOf(name, 'Request', body);
  for (const [name, body] of membersIn(components?.at('responses'))) yield* bodyOf(name, 'Response', body);
  for (const [path, item] of [...membersIn(root.at('paths')), ...membersIn(root.at('webhooks'))]) {
    for (const [method, operation] of membersIn(item).filter(([name]) => METHODS.test(name))) {
      const name = operation.textOf('operationId') ?? `${method} ${path}`;
      yield* bodyOf(name, 'Request', operation.at('requestBody'));
      for (const [status, response] of membersIn(operation.at('responses'))) {
        const suffix = status === '200' ? '' : status === 'default' ? 'Default' : status.replace(/\W/g, '');
        yield* bodyOf(name, `Response${suffix}`, response);
      }
    }
  }
}

function* bodyOf(owner: string, role: string, body: Place | undefined): Generator<Definition> {
  const [, media] = membersIn(body?.at('content')).find(([type]) => /[/+]json\s*(;|$)|^\*\/\*$/i.test(type)) ?? [];
  const schema = media?.at('schema');
  if (schema === undefined || schema.at('$ref')) return;
  const name = typeName(owner, Infinity);
  yield [name.endsWith(role) ? name : name + role, schema];
}

/** The parts around the schemas are not this command's to check, and extensions there may hold anything. */
function membersIn(place: Place | undefined): [string, Place][] {
  return place?.value instanceof Map ? place.members() : [];
}

/** The last step that the author chose, or else the name of the file. */
export function nameAt({ path, document }: Place): string {
  const isKeyword =
    /^(items|schema|(additional|unevaluated)(Properties|Items)|if|then|else|(all|any|one)Of|content|application\/json)$/;
  const step = path.filter((one) => typeof one === 'string' && !isKeyword.test(one)).at(-1);
  return String(step ?? basename(document.label).replace(/\..*/s, ''));
}
