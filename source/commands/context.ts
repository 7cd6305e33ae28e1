import type { Grammar } from '../grammar/grammar.js';
import type { Table } from '../table/table.js';
import type { Call } from './call.js';
import { loadGrammar, loadTable } from './load.js';
import type { Output } from './output.js';

/** 0: all is well. 1: the answer is no. A `Problem` leads to 2. */
export type Status = 0 | 1;

/** What every command starts from. */
export class Context {
  constructor(
    readonly call: Call,
    readonly output: Output,
  ) {}

  /** Reads the grammar, and tells its warnings. */
  grammar(): Grammar {
    const grammar = loadGrammar(this.call, this.call.grammar ?? '');
    this.output.tell(grammar.notes);
    return grammar;
  }

  table(grammar = this.grammar()): Table {
    return this.output.run(loadTable(this.call, grammar));
  }
}
