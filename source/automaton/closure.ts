import type { Grammar } from '../grammar/grammar.js';
import type { ItemId } from '../grammar/ids.js';
import { NONE, type SymbolId } from '../grammar/ids.js';
import { append } from '../support/lists.js';
import { memoised } from '../support/memo.js';

/** By symbol: the last call that expanded it. This spares a fresh set for each closure. */
const marksOf = memoised((grammar: Grammar) => ({
  call: 0,
  expandedIn: new Int32Array(grammar.symbols.length),
}));

/** The kernel, then the items that closure adds, in the order in which it adds them. */
export function closure(grammar: Grammar, kernel: ArrayLike<ItemId>): ItemId[] {
  const { itemSymbol, firstItem, rulesOf, terminalCount } = grammar;
  const marks = marksOf(grammar);
  const call = ++marks.call;
  const items: ItemId[] = [];
  for (let at = 0; at < kernel.length; at++) items.push(kernel[at]);
  for (let at = 0; at < items.length; at++) {
    const symbol = itemSymbol[items[at]];
    if (symbol < terminalCount || marks.expandedIn[symbol] === call) continue;
    marks.expandedIn[symbol] = call;
    const rules = rulesOf[symbol];
    for (let index = 0; index < rules.length; index++) items.push(firstItem[rules[index]]);
  }
  return items;
}

/** The items with their dots moved on, by the symbol passed, all in the order in which they are met. */
export function movedItems(grammar: Grammar, items: readonly ItemId[]): Map<SymbolId, ItemId[]> {
  const moved = new Map<SymbolId, ItemId[]>();
  for (const item of items) {
    const symbol = grammar.itemSymbol[item];
    if (symbol !== NONE) append(moved, symbol, item + 1);
  }
  return moved;
}
