import type { Grammar } from '../grammar/grammar.js';
import { NONE, type ItemId, type RuleId } from '../grammar/ids.js';
import { addFirstOfRest } from '../grammar/sets.js';
import { add, emptySets, members, type BitSet } from '../support/bit-set.js';
import { digraph } from '../support/digraph.js';
import { sortedIndexOf } from '../support/search.js';
import type { Core } from './automaton.js';
import { closure } from './closure.js';

/**
 * How lookaheads flow through a core, whatever they are. Worked out once, it serves every LR(1)
 * state with that core. Both lists are by goto, counting the core's nonterminals from 0.
 */
export interface Flow {
  /** The tokens that the items of this core give the nonterminal by themselves. */
  readonly generated: readonly BitSet[];
  /** The positions in the kernel of the items whose lookaheads reach the nonterminal. */
  readonly inherited: readonly (readonly number[])[];
}

export function flowOf(grammar: Grammar, core: Core): Flow {
  const gotoCount = core.symbols.length - core.shiftCount;
  const generated = emptySets(gotoCount, grammar.terminalCount);
  const inherited = emptySets(gotoCount, core.kernel.length);
  const takesFrom = generated.map((): number[] => []);
  closure(grammar, core.kernel).forEach((item, position) => {
    const symbol = grammar.itemSymbol[item];
    if (symbol === NONE || symbol < grammar.terminalCount) return;
    const goto = sortedIndexOf(core.symbols, symbol) - core.shiftCount;
    if (!addFirstOfRest(grammar, item + 1, generated[goto])) return;
    if (position < core.kernel.length) add(inherited[goto], position);
    else takesFrom[goto].push(gotoOfItem(grammar, core, item));
  });
  digraph(generated, takesFrom);
  digraph(inherited, takesFrom);
  return { generated, inherited: inherited.map(members) };
}

/** The goto of a core on the left side of an item's rule. */
export function gotoOfItem(grammar: Grammar, core: Core, item: ItemId): number {
  const { lhs } = grammar.rules[grammar.itemRule[item]];
  return sortedIndexOf(core.symbols, lhs) - core.shiftCount;
}

/** A rule's item with the dot at the end. */
export function completeItem(grammar: Grammar, rule: RuleId): ItemId {
  return grammar.firstItem[rule] + grammar.rules[rule].rhs.length;
}
