/** The cause of a rejection at the very end of a long input, on the largest grammar. */
import { readFileSync } from 'node:fs';
import { formatCount } from '../../source/support/words.js';
import {
  heading,
  lrstep,
  measureInTurn,
  median,
  realGrammar,
  report,
  requireStatus,
  written,
} from './measure.js';

const ROUNDS = 5;
const SECONDS = 1;

const validStatements = 'select a, b + 1 from t where b > 1 and c = 2 order by a;\n'.repeat(556);

/** A last statement for each cause. */
const endings = new Map([
  ['not-in-language', 'select from from;'],
  ['resolution', 'select 1 < 2 < 3;'],
]);

export function benchBlame(folder: string): void {
  heading('Blame on postgres.y, table included');
  const postgres = realGrammar(folder, 'postgres.y');
  if (postgres === undefined) return;
  for (const [cause, ending] of endings) {
    const input = written('statements.sql', validStatements + ending);
    const command = lrstep('trace', postgres, '--input-file', input, '--format', 'json');
    const [runs] = measureInTurn([command], ROUNDS);
    requireStatus(runs, 1);
    const { tokens, error } = JSON.parse(readFileSync(runs[ROUNDS - 1].stdoutPath, 'utf8'));
    if (error.cause !== cause) throw new Error(`the cause is ${error.cause}, not ${cause}`);
    const seconds = median(runs.map((run) => run.seconds));
    report(`${cause}, ${formatCount(tokens.length)} tokens`, seconds, 's', SECONDS);
  }
}
