import { createSerializer, WireError } from '@wirefit/core';
import { jsonNet, type JsonNetOptions } from '@wirefit/json-net';

export function net(options?: JsonNetOptions) {
  return createSerializer(jsonNet(options));
}

/** The `WireError` that `run` throws. */
export function errorOf(run: () => unknown): WireError {
  try {
    run();
  } catch (error) {
    if (error instanceof WireError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}
