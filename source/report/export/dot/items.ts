import { completeItem } from '../../../automaton/flow.js';
import type { Grammar } from '../../../grammar/grammar.js';
import { itemText } from '../../../grammar/names.js';
import { reachableRules } from '../../../grammar/sets.js';
import { entryArrow, symbolEdge } from './edges.js';
import { colours, digraphLines, quoted } from './syntax.js';

/** The nondeterministic automaton of items, from which subsets make the LR(0) states. */
export function itemsDot(grammar: Grammar): Generator<string> {
  const settings = [
    'rankdir=LR',
    'node [shape=box, style=rounded, height=0.3]',
    'edge [arrowsize=0.7]',
  ];
  return digraphLines('items', settings, statements(grammar));
}

function* statements(grammar: Grammar): Generator<string> {
  const faint = quoted(colours.faint);
  const emptyMove = `[label="ε", style=dashed, color=${faint}, fontcolor=${faint}]`;
  for (const rule of reachableRules(grammar)) {
    const last = completeItem(grammar, rule);
    for (let item = grammar.firstItem[rule]; item <= last; item++) {
      const look = item === last ? ', peripheries=2' : '';
      yield `i${item} [label=${quoted(itemText(grammar, item))}, group=r${rule}${look}]`;
      if (item === last) break;
      const symbol = grammar.itemSymbol[item];
      yield symbolEdge(grammar, `i${item}`, `i${item + 1}`, symbol);
      for (const called of grammar.rulesOf[symbol]) {
        yield `i${item} -> i${grammar.firstItem[called]} ${emptyMove}`;
      }
    }
  }
  yield* entryArrow('i0');
}
