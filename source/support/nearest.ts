import { distance } from 'fastest-levenshtein';
import { listed } from './words.js';

const sortedLetters = (word: string): string => [...word].sort().join('');

/** Edit distance, where case is free, and swapped letters or a missing ending cost little. */
function typingDistance(typed: string, name: string): number {
  const a = typed.toLowerCase();
  const b = name.toLowerCase();
  const edits = distance(a, b);
  if (edits === 2 && sortedLetters(a) === sortedLetters(b)) return 1;
  return a.length >= 3 && b.includes(a) ? Math.min(edits, 1.5) : edits;
}

/** The names closest to what was typed, best first, however far they are. */
export function nearest(typed: string, names: Iterable<string>, most = 3): string[] {
  const word = typed.slice(0, 100);
  return [...new Set(names)]
    .map((name) => ({ name, cost: typingDistance(word, name) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, most)
    .map(({ name }) => name);
}

/** A hint that names the likely meaning of a typing error, if any name is close enough. */
export function didYouMean(typed: string, names: Iterable<string>): string | undefined {
  const word = typed.slice(0, 100);
  const best = nearest(word, names);
  const costs = best.map((name) => typingDistance(word, name));
  if (best.length === 0 || costs[0] > Math.max(1.5, word.length / 3)) return undefined;
  const tied = best.filter((_, index) => costs[index] === costs[0]);
  return `did you mean ${listed(tied, 'or')}?`;
}
