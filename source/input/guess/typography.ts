const plainForms = new Map([
  ['"', '“”„‟″«»'],
  ["'", '‘’‚‛′'],
  ['-', '‐‑‒–—−'],
  [' ', '\u00ad\u200b\u2060'],
]);

function plainForm(character: string): string {
  for (const [plain, fancy] of plainForms) if (fancy.includes(character)) return plain;
  if (/\s/.test(character)) return ' ';
  return /[\uff01-\uff5e]/.test(character) ? character.normalize('NFKC') : character;
}

/**
 * Undoes what a word processor does to quotes, dashes and spaces, except inside plain quotes and to
 * the characters in `kept`. Every character keeps its offset.
 */
export function withoutTypography(text: string, kept: string): string {
  if (!/[\x80-\uffff]/.test(text)) return text;
  const plain = (character: string): string =>
    kept.includes(character) ? character : plainForm(character);
  return text.replace(
    /"[^"\n]*"|'[^'\n]*'|“[^“”"\n]*”|[\xa0-\xbb\u1680\u2000-\u206f\u2212\u3000\ufeff-\uff5e]/g,
    (found) => {
      if (found.length === 1) return plain(found);
      return found.startsWith('“') ? plain('“') + found.slice(1, -1) + plain('”') : found;
    },
  );
}
