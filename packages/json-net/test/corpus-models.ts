import * as w from '@wirefit/core';
import { byShape } from '@wirefit/discriminated-union';
import { double, flagsEnum, guid, knownType, msDate, polymorphic, typeLabel } from '@wirefit/json-net';
import { net } from './support.js';

// Core2D: a drawing whose layers point back at their owner, and whose points share one shape.

interface Container {
  Name: string;
  Width: number;
  Layers: Layer[];
  CurrentLayer: Layer;
}

interface Layer {
  Name: string;
  Owner: Container;
  Shapes: Shape[];
}

type Shape = Point | Rectangle;

interface Point {
  kind: 'point';
  State: string[];
  X: number;
  Y: number;
  Shape?: Shape | undefined;
}

interface Rectangle {
  kind: 'rectangle';
  State: string[];
  TopLeft: Point;
  BottomRight: Point;
  Style: w.Infer<typeof Style>;
}

const Arrow = w.object({ Name: w.string(), RadiusX: double(), Thickness: double() });
export const Style = w.object({ Name: w.string(), Thickness: double(), StartArrowStyle: Arrow, EndArrowStyle: Arrow });
const State = flagsEnum<Record<string, number>>({ Visible: 1, Printable: 2, Standalone: 32 });
const Shape: w.Model<Shape> = w.lazy(() => polymorphic([Point, Rectangle]));
const Point: w.Model<Point> = w.object({
  kind: typeLabel('point'),
  State,
  X: double(),
  Y: double(),
  Shape: w.optional(Shape),
});
// The file has the corners the other way round, so the model meets the reference before the body.
const Rectangle: w.Model<Rectangle> = w.object({
  kind: typeLabel('rectangle'),
  State,
  BottomRight: Point,
  TopLeft: Point,
  Style,
});
const Layer: w.Model<Layer> = w.object({ Name: w.string(), Owner: w.lazy(() => Container), Shapes: w.array(Shape) });
export const Container: w.Model<Container> = w.object({
  Name: w.string(),
  Width: double(),
  Layers: w.array(Layer),
  CurrentLayer: Layer,
});

export const core2d = net({
  typeNameHandling: 'objects',
  preserveReferences: 'objects',
  enums: 'name',
  types: [
    knownType(Container, 'Core2D.Project.XContainer, Core2D'),
    knownType(Layer, 'Core2D.Project.XLayer, Core2D'),
    knownType(Point, 'Core2D.Shapes.XPoint, Core2D'),
    knownType(Rectangle, 'Core2D.Shapes.XRectangle, Core2D'),
    knownType(Style, 'Core2D.Style.ShapeStyle, Core2D'),
    knownType(Arrow, 'Core2D.Style.ArrowStyle, Core2D'),
  ],
});

// Dynamo: nodes of many types, under a tag of its own.

const Id = guid({ format: 'N' });
const Port = w.object({ Id, Name: w.string(), Level: w.integer() });
const Node = w.object({ Id, Inputs: w.array(Port), Outputs: w.array(Port) });
const Call = w.extend(Node, { kind: typeLabel('call'), FunctionSignature: w.string() });
const CodeBlock = w.extend(Node, { kind: typeLabel('code'), Code: w.string() });
const NumberInput = w.extend(Node, { kind: typeLabel('number'), InputValue: double() });
const Slider = w.extend(NumberInput, { kind: typeLabel('slider'), MaximumValue: double() });

export const Graph = w.object({
  Uuid: guid(),
  Name: w.string(),
  Nodes: w.array(polymorphic([Call, CodeBlock, NumberInput, Slider], { unknown: 'keep' })),
  Connectors: w.array(w.object({ Start: Id, End: Id })),
});

export const dynamo = net({
  typeTag: 'ConcreteType',
  types: [
    knownType(Call, 'Dynamo.Graph.Nodes.ZeroTouch.DSFunction, DynamoCore'),
    knownType(CodeBlock, 'Dynamo.Graph.Nodes.CodeBlockNodeModel, DynamoCore'),
    knownType(NumberInput, 'CoreNodeModels.Input.DoubleInput, CoreNodeModels'),
    knownType(Slider, 'CoreNodeModels.Input.DoubleSlider, CoreNodeModels'),
  ],
});

// Elsa: an id on everything, dictionaries included, and in its first version on lists too.

export const Workflow = w.object({
  Version: w.integer(),
  Activities: w.array(
    w.object({
      ActivityId: guid(),
      Type: w.string(),
      Properties: w.array(w.object({ Name: w.string(), Expressions: w.record(w.string()) })),
    }),
  ),
});

export const OldWorkflow = w.object({
  Version: w.integer(),
  Activities: w.array(w.object({ Id: w.string(), Properties: w.record(w.object({ Expression: w.string() })) })),
  Connections: w.array(w.json()),
});

// Owlcat's blueprints: a binder of its own puts a GUID where the type's name would be.

const Buff = w.object({
  Ranks: w.integer(),
  m_Flags: flagsEnum({ IsFromSpell: 1, StayOnDeath: 8 }),
  m_Icon: w.object({ guid: Id, fileid: w.int64() }),
});
export const Blueprint = w.object({ AssetId: Id, Data: polymorphic([Buff]) });
export const owlcat = net({
  enums: 'name',
  types: [knownType(Buff, '618a7e0d54149064ab3ffa5d9057362c, BlueprintBuff')],
});

// OData 2: Microsoft's dates, with and without the escapes.

const Employee = w.object({ EmployeeName: w.string(), Age: w.integer(), EntryDate: msDate() });
export const OneEmployee = w.object({ d: Employee });
export const Employees = w.object({ d: w.object({ results: w.array(Employee) }) });
const Change = byShape([
  w.object({ Name: w.string(), Seats: w.integer() }),
  w.object({ id: w.string(), when: msDate() }),
]);
export const Changes = w.object({ d: w.object({ results: w.array(Change) }) });
