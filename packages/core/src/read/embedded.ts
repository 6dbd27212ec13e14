import { WireError, type Codec, type Embedding } from '@wirefit/contract';
import { DEFAULT_TEXT_OPTIONS, grammarOf } from '../call/options.js';
import { overLimit } from '../errors/limits.js';
import { decodeInput } from '../text/decode.js';
import { Source } from '../text/source.js';
import { unescapeAscii } from '../text/unescape.js';
import { remembered } from './attempt.js';
import type { TextReader } from './reader.js';

/** Reads the string at the reader's position, and gives the document that it holds. */
export function openEmbedded(reader: TextReader, embedding: Embedding | undefined): Source {
  const at = reader.pos;
  const grammar = embedding?.dialect === undefined ? reader.source.grammar : grammarOf(embedding.dialect);
  const codec = embedding?.codec;
  // Each variant of a union may enter the same string, and must find what the trials before it learnt in there.
  const memory = reader.trials > 0 ? remembered(reader.source, at) : undefined;
  const known = memory?.get(codec) as Source | undefined;
  if (known !== undefined && known.grammar === grammar) {
    reader.pos = reader.stringEnd(at + 1);
    return known;
  }
  const quick = codec === undefined && grammar === undefined ? unescapeAscii(reader) : undefined;
  const text = quick?.text ?? (codec === undefined ? reader.string() : decodeWith(reader, codec));
  reader.decoded += text.length;
  if (reader.decoded > reader.limits.embedded) reader.stop(overLimit(reader.limits, 'embedded'), at);
  const bom = text.charCodeAt(0) === 0xfeff ? 1 : 0;
  const source = new Source(text.slice(bom), grammar, { parent: reader.source, at, lead: codec ? undefined : bom });
  source.narrowed = quick?.buffer;
  memory?.set(codec, source);
  return source;
}

function decodeWith(reader: TextReader, codec: Codec): string {
  const at = reader.pos;
  const encoded = reader.string();
  const room = reader.limits.embedded - reader.decoded;
  try {
    const decoded = codec.decode(encoded, room);
    const limits = { ...reader.limits, input: room };
    return typeof decoded === 'string' ? decoded : decodeInput(decoded, { ...DEFAULT_TEXT_OPTIONS, limits }).text;
  } catch (cause) {
    // ERR_BUFFER_TOO_LARGE is how Node's zlib reports that it reached `maxOutputLength`.
    const code = (cause as { code?: unknown } | undefined)?.code;
    if (code === 'input_limit' || code === 'embedded_limit' || code === 'ERR_BUFFER_TOO_LARGE') {
      reader.stop(overLimit(reader.limits, 'embedded'), at);
    }
    const decodedWell = cause instanceof WireError && code === 'invalid_encoding';
    const message = decodedWell
      ? `The content under ${codec.name} is not Unicode text`
      : `The string is not valid ${codec.name}`;
    const hint = 'Check the `layers` of the model against what the sender does.';
    return reader.fail('invalid_encoding', message, { at, hint, cause });
  }
}
