import type { Converter } from './converter.js';
import type { Shape } from './shape.js';

/** What `describe` says about a model. None of it changes how the model reads or writes. */
export interface Metadata {
  /** Names the model's entry among the definitions of a JSON Schema. */
  readonly id?: string | undefined;
  /** This, `description` and `deprecated` become the JSON Schema keywords of the same names. */
  readonly title?: string | undefined;
  readonly description?: string | undefined;
  /** Values that the model can write, or else plain JSON as it is on the wire. */
  readonly examples?: readonly unknown[] | undefined;
  readonly deprecated?: boolean | undefined;
}

/** What `describe` leaves on a shape, as `shape.description`, for a schema generator to present. */
export interface Description extends Metadata {
  /** The form to show, which may have a description of its own. */
  readonly shape: Shape;
  /** Writes the examples. */
  readonly converter?: Converter<unknown, never> | undefined;
}
