import type { Grammar } from '../grammar/grammar.js';
import type { ItemId } from '../grammar/ids.js';
import { SequenceTable } from '../support/sequence-table.js';
import { closure } from './closure.js';

/**
 * Closures in order of the symbol after the dot, complete items first. What closure adds depends
 * only on the nonterminals after the kernel's dots, and a large grammar has few such sets, so each
 * is expanded and sorted once.
 */
export class SortedClosures {
  /** Starts with the latest closure. */
  readonly items: Int32Array;
  /** By item: its place among all items, in order of symbol and then of item. */
  private readonly rankOf: Int32Array;
  private readonly itemOf: Int32Array;
  private readonly nonterminalSets = new SequenceTable();
  /** By set of nonterminals: the ranks of the items that closure adds, ascending. */
  private readonly additions: Int32Array[] = [];
  private readonly kernelRanks: Int32Array;
  private readonly nonterminals: Int32Array;

  constructor(private readonly grammar: Grammar) {
    const { itemSymbol, symbols } = grammar;
    this.items = new Int32Array(itemSymbol.length);
    this.rankOf = new Int32Array(itemSymbol.length);
    this.itemOf = new Int32Array(itemSymbol.length);
    this.kernelRanks = new Int32Array(itemSymbol.length);
    this.nonterminals = new Int32Array(symbols.length);
    // A counting sort. Symbols are shifted up by one, to make room for `NONE`.
    const nextRank = new Int32Array(symbols.length + 2);
    for (let item = 0; item < itemSymbol.length; item++) nextRank[itemSymbol[item] + 2]++;
    for (let at = 1; at < nextRank.length; at++) nextRank[at] += nextRank[at - 1];
    for (let item = 0; item < itemSymbol.length; item++) {
      this.rankOf[item] = nextRank[itemSymbol[item] + 1]++;
      this.itemOf[this.rankOf[item]] = item;
    }
  }

  /** Puts a kernel's closure in `items`, and gives its size. */
  close(kernel: Int32Array): number {
    const { items, itemOf, rankOf, kernelRanks: own } = this;
    for (let at = 0; at < kernel.length; at++) own[at] = rankOf[kernel[at]];
    if (kernel.length > 1) own.subarray(0, kernel.length).sort();
    const added = this.additionsTo(kernel);
    const size = kernel.length + added.length;
    for (let at = 0, a = 0, b = 0; at < size; at++) {
      const isOwn = a < kernel.length && (b === added.length || own[a] < added[b]);
      items[at] = itemOf[isOwn ? own[a++] : added[b++]];
    }
    return size;
  }

  private additionsTo(kernel: Int32Array): Int32Array {
    const { itemSymbol, terminalCount } = this.grammar;
    const { nonterminals } = this;
    let count = 0;
    for (let at = 0; at < kernel.length; at++) {
      const symbol = itemSymbol[this.itemOf[this.kernelRanks[at]]];
      if (symbol < terminalCount || (count > 0 && nonterminals[count - 1] === symbol)) continue;
      nonterminals[count++] = symbol;
    }
    const set = this.nonterminalSets.intern(nonterminals, count);
    if (set === this.additions.length) {
      this.additions.push(this.sortedRanks(closure(this.grammar, kernel), kernel.length));
    }
    return this.additions[set];
  }

  private sortedRanks(items: readonly ItemId[], from: number): Int32Array {
    const ranks = new Int32Array(items.length - from);
    for (let at = from; at < items.length; at++) ranks[at - from] = this.rankOf[items[at]];
    return ranks.sort();
  }
}
