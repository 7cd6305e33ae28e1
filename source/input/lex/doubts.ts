import type { Note } from '../../support/problem.js';
import { lineAt, type Place } from '../../support/source-text.js';
import { listed } from '../../support/words.js';
import type { LexFile } from './file.js';
import { outcomeOf, soundPaths, type Path } from './path.js';

const MOST_WARNINGS = 6;

function isUnfollowable(paths: readonly Path[]): boolean {
  const sound = soundPaths(paths);
  const has = (path: Path, kinds: string[]): boolean =>
    path.effects.some(({ kind }) => kinds.includes(kind));
  const undecided = sound.filter((path) => !has(path, ['require']));
  return (
    new Set(undecided.map(outcomeOf)).size > 1 ||
    sound.some((path) => path.returned === 'unknown' || has(path, ['unfollowed', 'read']))
  );
}

/** What could not be followed in a scanner, and what the scanner itself would complain of. */
export class Doubts {
  /** Each rule, or the lack of one, is warned of once. */
  private readonly warnings = new Map<number, Note>();

  constructor(
    private readonly file: LexFile,
    private readonly paths: readonly (readonly Path[])[],
  ) {}

  has(rule: number): boolean {
    return this.warnings.has(rule);
  }

  add(
    rule: number,
    message: string,
    place: Place = this.file.rules[rule].place,
    hint?: string,
  ): void {
    if (!this.has(rule)) this.warnings.set(rule, { severity: 'warning', message, place, hint });
  }

  /** Says so if a rule plainly returns a name that the grammar lacks. */
  foreignToken(rule: number): string | undefined {
    if (!this.paths[rule].every(({ returned }) => returned === 'unknown')) return undefined;
    const name = /\breturn[\s(]+([A-Z][A-Z\d_]*)[\s)]*;/.exec(this.file.rules[rule].action)?.[1];
    return name && `${name} is not a token of the grammar`;
  }

  /** A warning for each doubt that the input met, and one for the rules that it did not need. */
  notes(used: ReadonlySet<number>): Note[] {
    const { rules } = this.file;
    for (const rule of rules.keys()) {
      const message = this.foreignToken(rule);
      if (message) this.add(rule, message);
    }
    const met = [...this.warnings];
    const summary = (indexes: readonly number[], remark: string): Note[] => {
      if (indexes.length === 0) return [];
      const places = indexes.map((rule) => rules[rule].place);
      const lines = places.map(({ source, start }) => String(lineAt(source, start)));
      const actions = lines.length > 1 ? 'actions on lines' : 'action on line';
      const message = `cannot follow the ${actions} ${listed(lines, 'and', 10)}${remark}`;
      return [{ severity: 'warning', message, place: places[0] }];
    };
    const unneeded = [...rules.keys()].filter(
      (rule) => !used.has(rule) && !this.has(rule) && isUnfollowable(this.paths[rule]),
    );
    return [
      ...met.slice(0, MOST_WARNINGS).map(([, note]) => note),
      ...summary(
        met
          .slice(MOST_WARNINGS)
          .map(([rule]) => rule)
          .filter((rule) => rule in rules),
        ' either',
      ),
      ...summary(unneeded, ', which this input does not need'),
    ];
  }
}
