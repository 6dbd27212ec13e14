import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { extensionData } from '@wirefit/extension-data';
import { raw } from '@wirefit/raw';

// Decimals, since `102.0` has a digit that a double would not write back.
const Position = w.row(w.object({ longitude: w.decimal(), latitude: w.decimal(), altitude: w.optional(w.decimal()) }));
const Line = w.array(Position);
const Rings = w.array(Line);

const Simple = tagged('type', [
  w.object({ type: w.literal('Point'), coordinates: Position }),
  w.object({ type: w.enumeration(['MultiPoint', 'LineString']), coordinates: Line }),
  w.object({ type: w.enumeration(['MultiLineString', 'Polygon']), coordinates: Rings }),
  w.object({ type: w.literal('MultiPolygon'), coordinates: w.array(Rings) }),
]);

export type Geometry = w.Infer<typeof Simple> | { type: 'GeometryCollection'; geometries: Geometry[] };

const Geometry: w.Model<Geometry> = tagged('type', [
  Simple,
  w.object({ type: w.literal('GeometryCollection'), geometries: w.array(w.lazy(() => Geometry)) }),
]);

const Feature = w.object({
  type: w.literal('Feature'),
  id: w.optional(byShape([w.string(), w.int64()])),
  geometry: w.nullable(Geometry),
  properties: w.nullable(w.object({ name: w.optional(w.string()), others: extensionData() })),
  bbox: w.optional(raw()),
});

export const GeoJson = tagged('type', [
  Geometry,
  Feature,
  w.object({ type: w.literal('FeatureCollection'), features: w.array(Feature) }),
]);
