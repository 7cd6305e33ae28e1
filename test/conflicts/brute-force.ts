/** Every short parse of a grammar, by expanding rules blindly. It shares nothing with the searches. */
import { isTerminal } from '../../source/grammar/grammar.js';
import type { RuleId, SymbolId } from '../../source/grammar/ids.js';
import type { Table } from '../../source/table/table.js';

/** A token to shift, or a rule to reduce. */
type Move = { readonly token: SymbolId } | { readonly rule: RuleId };

export interface Parse {
  readonly tokens: readonly SymbolId[];
  /** For each step, `state:token` and then what it does. */
  readonly steps: readonly (readonly [cell: string, action: string])[];
}

export const cellKey = ({ state, token }: { state: number; token: number }): string =>
  `${state}:${token}`;

/** The parses with at most so many tokens and rules, a list for each sentence. */
export function shortParses(table: Table, mostTokens: number, mostRules: number): Parse[][] {
  const { grammar } = table;
  const bySentence = new Map<string, Parse[]>();
  function expand(done: Move[], pending: (SymbolId | Move)[], tokens: number, rules: number): void {
    const [next, ...later] = pending;
    if (tokens > mostTokens || rules > mostRules) return;
    if (next === undefined) {
      const parse = parseOf(table, done);
      const key = parse.tokens.join();
      if (!bySentence.get(key)?.push(parse)) bySentence.set(key, [parse]);
    } else if (typeof next !== 'number') expand([...done, next], later, tokens, rules);
    else if (isTerminal(grammar, next)) expand([...done, { token: next }], later, tokens, rules);
    else {
      for (const rule of grammar.rulesOf[next]) {
        const { rhs } = grammar.rules[rule];
        const own = rhs.filter((symbol) => isTerminal(grammar, symbol)).length;
        expand(done, [...rhs, { rule }, ...later], tokens + own, rules + rhs.length - own);
      }
    }
  }
  expand([], [grammar.rules[0].rhs[0]], 0, 1);
  return [...bySentence.values()];
}

function parseOf(table: Table, moves: readonly Move[]): Parse {
  const { rules, end } = table.grammar;
  const tokens = moves.flatMap((move) => ('token' in move ? [move.token] : []));
  const stack = [0];
  let position = 0;
  const cell = (): string =>
    cellKey({ state: stack[stack.length - 1], token: tokens[position] ?? end });
  const steps = moves.map((move): [string, string] => {
    const before = cell();
    if ('token' in move) position++;
    else stack.length -= rules[move.rule].rhs.length;
    stack.push(
      table.goto(stack[stack.length - 1], 'token' in move ? move.token : rules[move.rule].lhs),
    );
    return [before, 'token' in move ? 'shift' : `r${move.rule}`];
  });
  return { tokens, steps: [...steps, [cell(), 'end']] };
}

/** The cells at which two of a sentence's parses part. */
export function partingCells(parses: readonly Parse[]): string[] {
  const text = ({ steps }: Parse): string => steps.map(([, action]) => `${action} `).join('');
  const sorted = parses.toSorted((a, b) => (text(a) < text(b) ? -1 : 1));
  return sorted.slice(1).map(({ steps }, index) => {
    const step = steps.findIndex(([, action], at) => action !== sorted[index].steps[at][1]);
    return steps[step][0];
  });
}
