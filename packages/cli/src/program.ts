import { createRequire } from 'node:module';
import { Command, InvalidArgumentError, Option } from 'commander';
import { check, type CheckFlags } from './commands/check.js';
import { generate, type GenerateFlags } from './commands/generate.js';
import { get, type GetFlags } from './commands/get.js';
import { infer, type InferFlags } from './commands/infer.js';
import { pack, type PackFlags } from './commands/pack.js';
import { set, type SetFlags } from './commands/set.js';
import { unpack } from './commands/unpack.js';
import type { InputFlags } from './input/input.js';
import { isUsableName } from './print/names.js';
import { printableLines } from './terminal/printable.js';
import type { Terminal } from './terminal/terminal.js';

const ABOUT_FILES = `A file may be - for standard input, or compressed with gzip. Data may be NDJSON.
Exit codes: 0 for success, 1 for bad data, 2 for bad usage.`;

const READ_ONLY = ['infer', 'unpack', 'get', 'check'];

/** What a run leaves for its caller. */
interface Outcome {
  /** For a command that ends without failing, and still has bad news. */
  readonly setExitCode: (code: number) => void;
  /** Takes the help or the version that was asked for. */
  readonly addHelp: (text: string) => void;
}

/** The commands, their flags and their help. */
export function createProgram(terminal: Terminal, { setExitCode, addHelp }: Outcome): Command {
  const { version } = createRequire(import.meta.url)('../package.json') as { version: string };
  const program = new Command('wirefit')
    .description('Model, read, edit and check JSON, also the JSON inside its strings.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help for usage and examples.')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: addHelp,
      writeErr: (text) => terminal.err.say(printableLines(text)),
    })
    .addHelpText('after', examples('infer event.json > event.ts', 'get event.json /Records/0/body/id'));

  const command = (usage: string, description: string, ...uses: string[]): Command =>
    program
      .command(usage)
      .description(description)
      .addHelpText('after', examples(...uses));

  command(
    'infer <file...>',
    'print a TypeScript module of models for the samples',
    'infer order.json > order.ts',
    'infer samples/*.json --name Webhook',
  )
    .option('--name <name>', "the name of the root model (default: from the file's name)", modelName)
    .action((files: string[], flags: InferFlags) => infer(files, flags, terminal));

  const generating = command(
    'generate <file>',
    'print a TypeScript module of models for a JSON Schema or an OpenAPI document, in JSON or YAML',
    'generate order.schema.json > order.ts',
    'generate openapi.yaml --only Pet,Order > api.ts',
  )
    .option('--name <name>', "the name of the root model (default: from the file's name)", modelName)
    .option('--only <names>', 'print only these schemas and what they use, with commas between', nameList)
    .option('--narrow', 'assume that numbers fit a double, and that a schema with properties and no type is an object')
    .action((file: string, flags: GenerateFlags) => generate(file, flags, terminal));

  command(
    'unpack <file>',
    'print a document with its embedded JSON expanded',
    'unpack dashboard.json > readable.json',
    'unpack export.ndjson.gz | less',
  ).action((file: string, flags: InputFlags) => unpack(file, flags, terminal));

  command(
    'pack <file>',
    'put an unpacked document back, changing only what was edited',
    'pack readable.json --like dashboard.json > new.json',
    'pack readable.json --like dashboard.json --write',
  )
    .requiredOption('--like <original>', 'the file that was unpacked')
    .option('-w, --write', 'replace the original instead of printing')
    .action((file: string, flags: PackFlags) => pack(file, flags, terminal));

  command(
    'get <file> <pointer>',
    'print the value at a JSON Pointer, which runs through embedded strings',
    'get event.json /Records/0/body/id',
    'get log.ndjson /41/message --raw',
  )
    .option('-r, --raw', 'print a string without quotes and escapes')
    .action((file: string, pointer: string, flags: GetFlags) => get(file, pointer, flags, terminal));

  command(
    'set <file> <pointer> <value>',
    'change the value at a JSON Pointer, and nothing else',
    'set event.json /Records/0/body/id 9007199254740993',
    'set event.json /Records/0/body/status paid --string --write',
  )
    .option('-s, --string', 'take the value as the text of a string, not as JSON')
    .option('-w, --write', 'replace the file instead of printing')
    .action((file: string, pointer: string, value: string, flags: SetFlags) =>
      set(file, pointer, value, flags, terminal),
    );

  command(
    'check <file...>',
    'report where files are not JSON, or do not fit a model',
    'check config/*.json',
    'check orders.ndjson --model ./order.ts#Order --json',
  )
    .option('--model <module#export>', 'the model, in a JavaScript or TypeScript file')
    .option('--serializer <module#export>', 'the serializer whose settings and services the model needs')
    .option('--json', 'print the problems as a JSON array')
    .action(async (files: string[], flags: CheckFlags) => setExitCode(await check(files, flags, terminal)));

  for (const each of program.commands) {
    each
      .option('--lenient', 'accept comments, trailing commas, single quotes, bare names and control characters')
      .addOption(new Option('--json5', 'accept JSON5').conflicts('lenient'))
      .option('--encoding <name>', 'the encoding of input that is not Unicode, such as windows-1252', encodingName);
    if (each === generating) continue;
    each
      .option('--ndjson', "read one record a line (default: by the file's name and first lines)")
      .option('--no-ndjson', 'read one document');
    if (!READ_ONLY.includes(each.name())) continue;
    const about = 'read values that follow one another, as jq prints them, or a JSON text sequence';
    each.addOption(new Option('--concatenated', about).conflicts('ndjson'));
  }
  return program;
}

function examples(...uses: string[]): string {
  return `\nExamples:\n${uses.map((use) => `  $ wirefit ${use}\n`).join('')}\n${ABOUT_FILES}`;
}

function modelName(name: string): string {
  if (isUsableName(name)) return name;
  throw new InvalidArgumentError('Use a capital, then letters and digits, as in Order, and no built-in name.');
}

function nameList(names: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...names.split(',').map((name) => name.trim())];
}

function encodingName(label: string): string {
  try {
    return /^utf-32[lb]e$/i.test(label) ? label.toLowerCase() : new TextDecoder(label).encoding;
  } catch {
    throw new InvalidArgumentError('Use a name such as utf-16le, windows-1252 or shift_jis.');
  }
}
