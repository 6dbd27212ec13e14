// Both functions go by UTF-16 units, as .NET does, so letters beyond the basic plane have no case.

function isUpper(unit: string): boolean {
  return /\p{Lu}/u.test(unit);
}

/** .NET's invariant culture leaves the dotted capital I alone, which JavaScript would turn into two characters. */
function lower(unit: string): string {
  const lowered = unit.toLowerCase();
  return lowered.length === 1 ? lowered : unit;
}

/**
 * Json.NET's `CamelCaseNamingStrategy`. It lowers the leading capitals and nothing else, so `URLValue` is `urlValue`
 * and `EntityID` is `entityID`.
 */
export function jsonNetCamelCase(name: string): string {
  let end = 0;
  while (isUpper(name.charAt(0)) && end < name.length) {
    if (end === 1 && !isUpper(name[1]!)) break;
    const next = name[end + 1];
    // The last capital of a run starts the next word, unless a space comes after it.
    if (end > 0 && next !== undefined && !isUpper(next)) {
      if (/\p{Z}/u.test(next)) end++;
      break;
    }
    end++;
  }
  return name.slice(0, end).split('').map(lower).join('') + name.slice(end);
}

/** Json.NET's `SnakeCaseNamingStrategy`, quirks included: `URLValue` is `url_value`, and `UserIDs` is `user_i_ds`. */
export function jsonNetSnakeCase(name: string): string {
  let result = '';
  let after: 'start' | 'lower' | 'upper' | 'space' = 'start';
  for (let i = 0; i < name.length; i++) {
    const unit = name[i]!;
    if (unit === ' ') {
      if (after !== 'start') after = 'space';
    } else if (isUpper(unit)) {
      const next = name[i + 1];
      const startsWord = after === 'upper' ? next !== undefined && next !== '_' && !isUpper(next) : after !== 'start';
      result += (startsWord ? '_' : '') + lower(unit);
      after = 'upper';
    } else {
      result += (after === 'space' && unit !== '_' ? '_' : '') + unit;
      after = unit === '_' ? 'start' : 'lower';
    }
  }
  return result;
}
