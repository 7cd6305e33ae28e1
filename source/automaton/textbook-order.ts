import type { Grammar } from '../grammar/grammar.js';
import { type StateId, type SymbolId } from '../grammar/ids.js';
import type { Job } from '../support/job.js';
import { renumber, targetOf, type State } from './automaton.js';
import { closure, movedItems } from './closure.js';

/** The kernels that a kernel leads to, by symbol, all in the order in which they are met. */
function successorKernels(grammar: Grammar, kernel: Int32Array): Map<SymbolId, Int32Array> {
  const moved = movedItems(grammar, closure(grammar, kernel));
  return new Map(Array.from(moved, ([symbol, items]) => [symbol, Int32Array.from(items)]));
}

/**
 * Numbers states as they are found on a blackboard: breadth first, in the order in which symbols
 * follow a dot. A kernel keeps the order of the items that it came from, which in turn decides
 * the order of its own successors.
 */
export function* inTextbookOrder(grammar: Grammar, states: readonly State[]): Job<State[]> {
  const successors = new Map<string, Map<SymbolId, Int32Array>>();
  const isFound = new Uint8Array(states.length);
  const order: StateId[] = [0];
  for (let at = 0; at < order.length; at++) {
    if (at % 64 === 63) yield { task: 'numbering states', done: at, total: states.length };
    const state = states[order[at]];
    if (state.targets.every((target) => isFound[target])) continue;
    const key = state.kernel.join();
    const kernels = successors.get(key) ?? successorKernels(grammar, state.kernel);
    successors.set(key, kernels);
    for (const [symbol, kernel] of kernels) {
      const target = targetOf(state, symbol);
      if (isFound[target]) continue;
      isFound[target] = 1;
      states[target].kernel = kernel;
      order.push(target);
    }
  }
  return yield* renumber(states, order);
}
