import type { Model, Serializer } from '@wirefit/core';
import { isUnknownVariant } from '@wirefit/discriminated-union';
import { open } from '@wirefit/document';
import { DateTime } from '@wirefit/json-net';
import { expect, it } from 'vitest';
import { corpusBytes, corpusFiles, corpusText, describeCorpus } from '../../../tests/support/corpus.js';
import * as m from './corpus-models.js';
import { net } from './support.js';

/** A check that an edit turns one stretch of a file, which occurs there once, into another, and changes nothing else. */
function edit<T>(
  model: Model<T, NoInfer<T>>,
  serializer: Serializer<never, never>,
  change: (value: T) => unknown,
  from: string | RegExp,
  to: string,
) {
  return (file: string) => {
    const text = corpusText(file);
    const doc = open(model, corpusBytes(file), { serializer });
    expect(doc.bytes()).toEqual(corpusBytes(file));
    change(doc.value);
    expect(text.split(from)).toHaveLength(2);
    expect(doc.bytes()).toEqual(new TextEncoder().encode(text.replace(from, () => to)));
  };
}

function sharedShape({ Layers }: typeof m.Container extends Model<infer T, never> ? T : never) {
  const grid = Layers[0]!.Shapes[0]!;
  if (grid.kind !== 'rectangle' || grid.BottomRight.Shape?.kind !== 'rectangle') throw new Error('Not the grid');
  return { grid, shape: grid.BottomRight.Shape };
}

const epoch = DateTime.fromDate(new Date(0));
const elsa = net({ preserveReferences: 'objects' });

const EDITS: Record<string, (file: string) => void> = {
  'core2d/DashDot.json': edit(m.Style, m.core2d, (style) => (style.Name = 'Dots'), '"DashDot"', '"Dots"'),
  'core2d/Empty.json': edit(m.Container, m.core2d, (page) => (page.CurrentLayer.Owner.Width = 900), '840.0', '900.0'),
  'core2d/Grid.json': edit(
    m.Container,
    m.core2d,
    (page) => (sharedShape(page).shape.TopLeft.X = -5),
    '"X": -4.0',
    '"X": -5.0',
  ),
  'dynamo/RectangleUnitsExample.dyn': edit(
    m.Graph,
    m.dynamo,
    ({ Nodes }) =>
      Nodes.forEach(
        (node) => !isUnknownVariant(node) && node.kind === 'number' && node.InputValue === 5 && (node.InputValue = 6),
      ),
    '"InputValue": 5.0',
    '"InputValue": 6.0',
  ),
  'dynamo/Rhythm-GetParameterValue-crlf.dyn': edit(
    m.Graph,
    m.dynamo,
    ({ Nodes }) => Nodes.forEach((node) => !isUnknownVariant(node) && node.kind === 'code' && (node.Code = '"Mark";')),
    '\\"Type Mark\\";',
    '\\"Mark\\";',
  ),
  'dynamo/dt_GenerativeToolkit_IsovistFromPointTest.dyn': edit(
    m.Graph,
    m.dynamo,
    ({ Nodes }) =>
      Nodes.forEach(
        (node) =>
          !isUnknownVariant(node) && node.kind === 'slider' && node.InputValue === 0.74 && (node.InputValue = 1),
      ),
    '"InputValue": 0.74',
    '"InputValue": 1.0',
  ),
  'elsa/fire-protocol.json': edit(
    m.Workflow,
    elsa,
    (flow) => (flow.Activities[0]!.Properties[0]!.Expressions.Literal = 'Smoke'),
    '"Fire"',
    '"Smoke"',
  ),
  'elsa/hello-world-workflow.json': edit(
    m.OldWorkflow,
    net({ preserveReferences: 'all' }),
    (flow) => (flow.Activities[0]!.Properties.Text!.Expression = 'Hi'),
    'Hello World!',
    'Hi',
  ),
  'ms-date/JsonEmployee.json': edit(m.OneEmployee, net(), ({ d }) => (d.EntryDate = epoch), '915148800000', '0'),
  'ms-date/JsonRoomsToEmployeesWithInlineTeams.json': edit(
    m.Employees,
    net(),
    ({ d }) => d.results[1]!.Age++,
    '"Age": 29',
    '"Age": 30',
  ),
  'ms-date/JsonWithDeletedEntries.json': edit(
    m.Changes,
    net(),
    ({ d }) => Object.assign(d.results[2]!, { when: epoch }),
    '3509636760000',
    '0',
  ),
  'unity-owlcat/TestBuff.jbp': edit(
    m.Blueprint,
    m.owlcat,
    ({ Data }) => Data.m_Flags.push('IsFromSpell'),
    '"StayOnDeath"',
    '"IsFromSpell, StayOnDeath"',
  ),
};

describeCorpus('files that .NET programs wrote', () => {
  it.each(corpusFiles('dotnet'))('reads %s through a typed model, and edits one field', (file) => {
    EDITS[file.slice('dotnet/'.length)]!(file);
  });

  it('gives a drawing its cycles, and moves a shared shape with all that the model skips', () => {
    const text = corpusText('dotnet/core2d/Grid.json');
    const doc = open(m.Container, text, { serializer: m.core2d });
    const { grid, shape } = sharedShape(doc.value);
    expect(doc.value.CurrentLayer.Owner).toBe(doc.value);
    expect(grid.TopLeft.Shape).toBe(shape);

    delete grid.TopLeft.Shape;
    const [before, after] = [text, doc.text()].map((each) => JSON.parse(each.slice(1)));
    const corners = before.Layers[0].Shapes[0];
    corners.BottomRight.Shape = corners.TopLeft.Shape;
    delete corners.TopLeft.Shape;
    expect(after).toEqual(before);
  });
});
