import { modelError, type Model } from '@wirefit/contract';

/**
 * An object that refuses the members which it does not declare. Unlike the `unknownMembers` setting, it says nothing
 * about the objects inside it. Under `flatten` it has no effect, and the parent decides.
 */
export function closed<T, Input, Needs>(model: Model<T, Input, Needs>): Model<T, Input, Needs> {
  return {
    kind: 'closed',
    bind(resolver) {
      const inner = resolver.resolve(model);
      const strict = resolver.scope({ unknownMembers: 'error' });
      if (inner.members === undefined)
        throw modelError('The model in closed() is not an object on the wire', 'Give it an object model.');
      const { members } = inner;
      return resolver.settle(() => strict.object(members));
    },
  };
}
