import { WireError, type Model, type Resolver, type Token } from '@wirefit/contract';
import {
  createSerializer,
  object,
  parse,
  populate,
  provideFrom,
  shapeOf,
  stringify,
  type Options,
  type Provider,
} from '@wirefit/core';
import { ConformanceError } from '../conformance-error.js';
import type { Erased, Runner, Subject } from '../subject.js';
import { ownerOfMembers } from './abilities.js';
import type { Sample } from './sample.js';

type Call = (options: Pick<Options, 'services'>) => unknown;

/**
 * `verify` knows only the services that were declared, so a missing one that was not comes to light in production.
 * This repeats reads and writes in calls that have the declared services and no others.
 */
export class ServiceCheck {
  private readonly model: Erased;
  private readonly owner: Erased | undefined;
  private readonly holder: Model<{ v: unknown }> | undefined;
  private readonly lender: Runner;
  private pending: Call = () => undefined;

  constructor(subject: Subject) {
    const declared = declaredBy(subject);
    this.model = { bind: () => subject.converter };
    this.owner = ownerOfMembers(subject);
    this.holder = subject.converter.fill && object({ v: this.model });
    // A serializer does not hand out its services, so they are borrowed from the reader of one of its calls.
    this.lender = subject.inside((): Erased => ({
      bind: () => ({
        shape: { type: 'null' },
        read: (reader) => {
          reader.readNull();
          return missingService(
            this.pending,
            provideFrom(declared, (key) => reader.service({ key })),
          );
        },
        write: (writer) => writer.writeNull(),
      }),
    }));
  }

  /** Reads and writes a sample in each of the ways that the converter offers. */
  checkSample({ value, source, alone, nested }: Sample): void {
    const { model, owner, holder } = this;
    this.checkText(source ?? alone);
    this.run('Writing', alone, (options) => stringify(model, value, options));
    if (owner !== undefined && alone.startsWith('{')) {
      this.run('Going through its `members`', alone, (options) =>
        parse(owner, stringify(owner, value, options), options),
      );
    }
    if (holder !== undefined) {
      const text = `{"v":${nested}}`;
      this.run('Its `fill`', text, (options) => populate(holder, parse(holder, text, options), text, options));
    }
  }

  /** Reads a text that may be refused, since a service may be wanted only to word the error. */
  checkText(text: string): void {
    this.run('Reading', text, (options) => parse(this.model, text, options));
  }

  private run(action: string, text: string, call: Call): void {
    this.pending = call;
    const error = this.lender.read('null');
    if (error === undefined) return;
    const problem =
      `${action} fails in a call that has only the declared services, which are all that \`verify\` checks. ` +
      'Name the missing one in `resolver.need`, or in the `needs` of the transform or factory.';
    throw new ConformanceError('services', problem, text, error);
  }
}

function missingService(call: Call, provider: Provider): WireError | undefined {
  try {
    call({ services: [provider] });
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    // Any other error is the business of another check.
    if (error.issues.some(({ code }) => code === 'missing_service')) return error;
  }
  return undefined;
}

/** The services that `verify` would miss: those that are declared, and those that binding itself takes. */
function declaredBy({ model, options }: Subject): Token[] {
  const declared: Token[] = [];
  const watched = new WeakSet<Resolver>();
  // The resolver is changed rather than wrapped, because it hands itself to the models and factories further in.
  const watch = (resolver: Resolver): Resolver => {
    if (watched.has(resolver)) return resolver;
    watched.add(resolver);
    const service = resolver.service.bind(resolver);
    const scope = resolver.scope.bind(resolver);
    resolver.need = (...tokens) => void declared.push(...tokens);
    resolver.scope = (settings) => watch(scope(settings));
    resolver.service = (token) => {
      declared.push(token);
      return service(token);
    };
    return resolver;
  };
  const probe: Erased = { bind: (resolver) => watch(resolver).resolve(model) };
  // A serializer of its own leaves the caller's as it was, and has no cached converter that would keep silent.
  const serializer = options.serializer?.with({}) ?? createSerializer();
  shapeOf(probe, { serializer, services: options.services });
  return declared;
}
