import { createSerializer, type Serializer, type Settings } from '@wirefit/core';

/** The ways in which the engine can do its work, each with the modes that force it. */
const MODES = {
  interpreted: { codegen: 'never', native: 'never' },
  generated: { codegen: 'always', native: 'never' },
  native: { codegen: 'always', native: 'always' },
} as const;

export type Route = keyof typeof MODES;
export const ROUTES = Object.keys(MODES) as Route[];

/** A serializer that takes one route wherever it can. The native one has no public setting, so this reaches into the engine. */
export function serializerOn(route: Route, settings: Settings<never, never> = {}): Serializer<never, never> {
  const serializer = createSerializer({ ...settings, codegen: MODES[route].codegen });
  const { speedUps } = Reflect.get(serializer, '~engine') as { speedUps: { native: string } };
  speedUps.native = MODES[route].native;
  return serializer;
}
