import { notesOf, startRun } from '../parse/run.js';
import { jsonLines } from '../report/json.js';
import { traceJson } from '../report/trace-json.js';
import { traceText } from '../report/trace.js';
import type { Context, Status } from './context.js';
import { findingsOf } from './findings.js';
import { checkVisits, requireInput } from './load.js';

export async function trace(context: Context): Promise<Status> {
  const { call, output } = context;
  const grammar = context.grammar();
  const input = await requireInput(call, grammar);
  const run = output.run(startRun(context.table(grammar), input, call.limits));
  checkVisits(run, '--resolve');
  output.tell(notesOf(run));
  const findings = output.run(findingsOf(call, run.trace));
  const report =
    call.format === 'json'
      ? jsonLines(traceJson(run.trace, findings))
      : traceText(run.trace, findings);
  output.print(report, call.format);
  return run.trace.result === 'accepted' ? 0 : 1;
}
