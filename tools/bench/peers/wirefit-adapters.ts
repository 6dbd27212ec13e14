import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import type { Description } from '../workloads/description.js';
import { coreModel, fieldsOf, wirefitWith, type Erased } from './wirefit.js';

export function modelOf(description: Description): Erased {
  if (description.kind === 'embedded') return embedded(modelOf(description.inner));
  if (description.kind === 'tagged') {
    return tagged(description.key, description.variants.map(modelOf) as never) as w.AnyModel as Erased;
  }
  return coreModel(description, modelOf);
}

/** A model that loses nothing: every number is exact, and every object keeps the members it does not declare. */
export function exactModelOf(description: Description): Erased {
  switch (description.kind) {
    case 'integer':
    case 'long':
      return w.int64() as Erased;
    case 'number':
      return w.decimal() as Erased;
    case 'object':
      return w.object({ ...fieldsOf(description, exactModelOf), undeclared: extensionData() }) as Erased;
    default:
      return coreModel(description, exactModelOf);
  }
}

export const wirefit = wirefitWith(modelOf);
