import { expect, test } from 'vitest';
import { nameOf, requireTerminal } from '../../source/grammar/names.js';
import { readLevels } from '../../source/grammar/precedence.js';
import { actionCode, ERROR } from '../../source/table/action.js';
import { carryFlips } from '../../source/table/carry-flips.js';
import { flipText, readFlip } from '../../source/table/flips.js';
import { allContestedCells, surveyOf } from '../../source/table/survey.js';
import { Table, type Flip } from '../../source/table/table.js';
import {
  actionsOf,
  describeGrammar,
  grammarFrom,
  randomGrammars,
  tableOf,
  traceOf,
} from '../support/engine.js';

const grammars = randomGrammars(50, {
  precedence: true,
  prec: true,
  emptyRules: true,
  errorRules: true,
});
const sums = grammarFrom('E → E + E | E * E | num');

const withFlips = (table: Table, ...flips: Flip[]): Table =>
  new Table(table.automaton, { ...table.resolution, flips });
const flipped = (table: Table, text: string): Table =>
  withFlips(table, readFlip(table, text, 'flip'));

function allActions(table: Table): string[] {
  return table.automaton.states.flatMap((_, state) =>
    table.grammar.terminals.map((token) => `${state} ${token} ${table.action(state, token)}`),
  );
}

test.each(['slr', 'lalr', 'lr1'] as const)('other levels never renumber %s states', (method) => {
  const shape = ({ automaton }: Table): string[] =>
    automaton.states.map((s) => `${s.kernel} → ${s.targets}`);
  for (const grammar of grammars) {
    const own = shape(tableOf(grammar, method));
    for (const levels of [[], grammar.levels.toReversed()]) {
      expect(shape(tableOf(grammar, method, levels)), describeGrammar(grammar)).toEqual(own);
    }
  }
});

test('a flip changes its own cell and no other, and reads back from its text', () => {
  for (const grammar of grammars) {
    const table = tableOf(grammar, 'lalr');
    const before = new Set(allActions(table));
    for (const { state, token, candidates, chosen } of [...allContestedCells(table)].slice(0, 3)) {
      for (const action of [...candidates, ERROR].filter((each) => each !== chosen)) {
        const flip = { state, token, action };
        const changed = allActions(withFlips(table, flip)).filter((cell) => !before.has(cell));
        expect(changed, describeGrammar(grammar)).toEqual([`${state} ${token} ${action}`]);
        expect(readFlip(table, flipText(grammar, flip), 'flip')).toEqual(flip);
      }
    }
  }
});

test('a flip for one visit leaves the other visits alone', () => {
  const table = tableOf(sums, 'lalr');
  const input = 'num + num + num + num';
  expect(actionsOf(traceOf(flipped(table, '5:+=reduce'), input))).toBe(
    's2 r3 s3 s2 r3 r1 s3 s2 r3 r1 s3 s2 r3 r1 acc',
  );
  expect(actionsOf(traceOf(flipped(table, '5:+=reduce@5'), input))).toBe(
    's2 r3 s3 s2 r3 r1 s3 s2 r3 s3 s2 r3 r1 r1 acc',
  );
});

test('a state that precedence cuts off comes last, and is listed once a flip reaches it', () => {
  const table = tableOf(grammarFrom("%left 'a'\n%%\ns: x 'a' | 'a' 'a' 'b'; x: 'a';"), 'lalr');
  const revived = flipped(table, "1:'a'=shift");
  expect([surveyOf(table).stateCount, surveyOf(revived).stateCount]).toEqual([6, 8]);
  expect(traceOf(table, 'a a b').result).toBe('rejected');
  expect(actionsOf(traceOf(revived, 'a a b'))).toBe('s1 s6 s7 r2 s4 acc');
});

test.each([
  ['left lo; left t; left hi', 'r4', 1],
  ['left hi; left t; left lo', 'r5', 0],
  ['right hi lo t', 's5', 0],
  ['nonassoc hi lo t', 'err', 0],
  ['precedence hi lo t', 's5', 1],
])('under "%s", two rules meet a shift in turn and leave %s', (levels, winner, reduceReduce) => {
  const grammar = grammarFrom(
    '%token c t hi lo\n%%\ns: a t | b t | c t t; a: c %prec hi; b: c %prec lo;',
  );
  const table = tableOf(grammar, 'lalr', readLevels(grammar, levels, 'levels'));
  const action = table.action(1, requireTerminal(grammar, 't', 'token'));
  expect(actionCode(action)).toBe(winner);
  expect(surveyOf(table).reduceReduce).toBe(reduceReduce);
});

test('a flip is carried to every copy of its state that has the choice', () => {
  const grammar = grammarFrom('E → E + E | ( E ) | num');
  const lalr = tableOf(grammar, 'lalr');
  const [cell] = surveyOf(lalr).conflicts;
  const lr1 = tableOf(grammar, 'lr1');
  const flips = carryFlips(
    flipped(lalr, `${cell.state}:${nameOf(grammar, cell.token)}=reduce`),
    lr1,
  );
  expect(surveyOf(lr1).conflicts).toHaveLength(2);
  expect(surveyOf(withFlips(lr1, ...flips)).conflicts).toEqual([]);
});

test.each([
  ['5+reduce', 'is not of the form'],
  ['99:+=reduce', 'there is no state 99'],
  ['0:num=reduce', 'is not contested: it has only s2'],
  ['5:+=r2', 'has no action "r2"'],
  ['5:E=shift', 'is a nonterminal'],
])('the flip %s is refused', (text, cause) => {
  expect(() => readFlip(tableOf(sums, 'lalr'), text, 'flip')).toThrow(cause);
});
