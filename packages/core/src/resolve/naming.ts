/** Splits at `_`, `-` and spaces, and where the case changes: `parseURLValue2` is `parse`, `URL`, `Value2`. */
function rename(name: string, separator: string, spell: (word: string, index: number) => string): string {
  // Leading and trailing marks carry meaning, as in `_id` and `$type`, so they stay.
  const [, before, body, after] = /^([^\p{L}\p{N}]*)(.*?)([^\p{L}\p{N}]*)$/su.exec(name)!;
  const words = body!.split(/[_\-\s]+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u);
  return before + words.map((word, index) => spell(word.toLowerCase(), index)).join(separator) + after;
}

function capitalize(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}

/** The default naming policy: the wire name is the property's name. */
export function asDeclared(name: string): string {
  return name;
}

/** `user_id`, `UserID` and `userId` are all `userId`. */
export function camelCase(name: string): string {
  return rename(name, '', (word, index) => (index === 0 ? word : capitalize(word)));
}

/** `userId` is `UserId`. */
export function pascalCase(name: string): string {
  return rename(name, '', capitalize);
}

/** `userId` is `user_id`, and `parseURLValue` is `parse_url_value`. */
export function snakeCase(name: string): string {
  return rename(name, '_', asDeclared);
}

/** `userId` is `user-id`. */
export function kebabCase(name: string): string {
  return rename(name, '-', asDeclared);
}
