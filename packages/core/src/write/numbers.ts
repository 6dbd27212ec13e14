import { POWERS, productError } from '../text/doubles.js';

// These write at a position with at least 32 bytes of room after it, and give the position where they ended.

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The four digits of a number below 10,000, as the word to store. */
function fourDigits(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return (tens | ((pairs - tens * 10) << 8)) + 0x30303030;
}

/** Writes a number below 10,000 without leading zeros. */
function writeShort(view: DataView, at: number, value: number): number {
  const size = value < 100 ? (value < 10 ? 1 : 2) : value < 1000 ? 3 : 4;
  view.setInt32(at, fourDigits(value) >> (32 - 8 * size), true);
  return at + size;
}

function writeEight(view: DataView, at: number, value: number): void {
  const high = (value / 10_000) | 0;
  view.setInt32(at, fourDigits(high), true);
  view.setInt32(at + 4, fourDigits(value - high * 10_000), true);
}

/** Writes a number from 0 to 2^31 - 1. */
export function writeNatural(view: DataView, position: number, value: number): number {
  if (value < 10_000) return writeShort(view, position, value);
  if (value < 100_000_000) {
    const high = (value / 10_000) | 0;
    const at = writeShort(view, position, high);
    view.setInt32(at, fourDigits(value - high * 10_000), true);
    return at + 4;
  }
  const high = (value / 100_000_000) | 0;
  const at = writeShort(view, position, high);
  writeEight(view, at, value - high * 100_000_000);
  return at + 8;
}

/**
 * Writes the shortest digits that read back as `value`, as `String(value)` would, or gives 0 to leave it to that.
 * The value is scaled exactly to 17 digits, where the nearest multiple of 100, 10 or 1 within half a unit in the last
 * place is the answer. Anything too close to call is declined.
 */
export function writeDouble(bytes: Uint8Array, view: DataView, position: number, value: number): number {
  const size = Math.abs(value);
  if (!(size >= 1e-6 && size < 9e15)) return 0;
  let at = position;
  if (value < 0) bytes[at++] = 45;
  if (Math.floor(size) === size) {
    if (size < 1e8) return writeNatural(view, at, size | 0);
    const high = Math.floor(size / 1e8);
    at = writeNatural(view, at, high | 0);
    writeEight(view, at, (size - high * 1e8) | 0);
    return at + 8;
  }
  bits.setFloat64(0, size);
  const exponentBits = bits.getInt32(0) & 0x7ff00000;
  // 1233 / 4096 is log10(2). The estimate is the number of digits before the point, or one less.
  let point = ((((exponentBits >> 20) - 1023) * 1233) >> 12) + 1;
  if (point < -5 || size * POWERS[17 - point]! >= 1e17) point++;
  const scale = POWERS[17 - point]!;
  const scaled = size * scale;
  bits.setInt32(0, exponentBits - (53 << 20));
  bits.setInt32(4, 0);
  const reach = bits.getFloat64(0) * scale;
  let high = Math.floor(scaled * 1e-8);
  const exact = scaled - high * 1e8 + productError(size, scale, scaled);

  let low = Math.floor(exact * 0.01 + 0.5) * 100;
  let distance = Math.abs(low - exact);
  if (distance > reach + 1e-6) {
    low = Math.floor(exact * 0.1 + 0.5) * 10;
    distance = Math.abs(low - exact);
    if (distance > reach + 1e-6) {
      low = Math.floor(exact + 0.5);
      distance = Math.abs(low - exact);
      if (distance > 0.499999) return 0;
    } else if (distance > 4.999999) return 0;
  }
  // Below a power of two the doubles lie twice as close, so the reach is not the same on both sides.
  if (distance > reach - 1e-6 || (distance > 0 && size === bits.getFloat64(0) * 9_007_199_254_740_992)) return 0;
  if (low < 0 || low >= 1e8) {
    high += low < 0 ? -1 : 1;
    low += low < 0 ? 1e8 : -1e8;
  }
  if (high < 1e8 || high >= 1e9) return 0;

  // The digits go one place to the right, and those before the point then move back to make room for it.
  const first = point > 0 ? at + 1 : at + 2 - point;
  if (point <= 0) for (let i = at; i < first; i++) bytes[i] = 48;
  const lead = ((high | 0) / 100_000_000) | 0;
  bytes[first] = 48 + lead;
  writeEight(view, first + 1, (high | 0) - lead * 100_000_000);
  if (low !== 0) writeEight(view, first + 9, low | 0);
  let end = low !== 0 ? first + 17 : first + 9;
  if (end <= first + point) return 0;
  while (bytes[end - 1] === 48) end--;
  for (let i = 0; i < point; i++) bytes[at + i] = bytes[at + i + 1]!;
  bytes[point > 0 ? at + point : at + 1] = 46;
  return end;
}
