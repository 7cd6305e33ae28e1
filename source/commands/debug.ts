import { readBreakpoint } from '../parse/breakpoints.js';
import { rerun, startRun, type Run } from '../parse/run.js';
import type { Trace } from '../parse/trace.js';
import { Problem, type Note } from '../support/problem.js';
import { numberedViews } from '../ui/model.js';
import type { Opening } from '../ui/start.js';
import type { Context, Status } from './context.js';
import { isTerminalStream } from './files.js';
import { helpLines } from './help.js';
import { hostFor } from './host.js';
import {
  checkVisits,
  loadGrammar,
  loadInput,
  loadScanning,
  loadSideB,
  wantsSideB,
} from './load.js';
import { writeReport } from './output.js';
import { reopenCommand } from './reopen.js';
import { trace } from './trace.js';

/** These name a cell, a step or a side of one parse, so they cannot wait for a grammar and input. */
const needParse = [
  'at',
  'break',
  'vs-resolve',
  'vs-precedence',
  'vs-method',
  'vs-grammar',
] as const;
const needGrammar = [...needParse, 'resolve', 'precedence', 'input-file', 'yydebug'] as const;

/** Why the debugger cannot open, where that is not simply because its output is piped. */
function noScreenNote(): Note | undefined {
  if (isTerminalStream('stdout'))
    return {
      severity: 'note',
      message: 'TERM=dumb cannot show the debugger, so this is its trace',
    };
  if (!process.env.SSH_CONNECTION || process.env.SSH_TTY) return undefined;
  return {
    severity: 'note',
    message: 'there is no terminal; connect with `ssh -t` to get the debugger',
  };
}

function withoutScreen(context: Context, note: Note | undefined): Status | Promise<Status> {
  const { call, output } = context;
  if (note) output.tell([note]);
  if (call.grammar !== undefined) return trace(context);
  if (!note) output.print(helpLines());
  throw new Problem('choosing a grammar takes a terminal', {
    hint: 'name one: lrstep ambiguous-sums',
  });
}

function rivalOf({ call, output }: Context, run: Run): Trace | undefined {
  if (!wantsSideB(call)) return undefined;
  return output.run(rerun(run, output.run(loadSideB(call, run.trace.table)), call.limits)).trace;
}

async function openingOf(context: Context): Promise<Opening> {
  const { call, output } = context;
  const refuse = (options: readonly (typeof needGrammar)[number][], what: string): void => {
    const given = options.find((name) => call.has(name));
    if (given) throw new Problem(`--${given} needs ${what} on the command line`);
  };
  if (call.grammar === undefined) {
    refuse(needGrammar, 'a grammar');
    return { kind: 'nothing' };
  }
  const grammar = loadGrammar(call, call.grammar);
  const input = await loadInput(call, grammar);
  const table = context.table(grammar);
  if (!input) {
    refuse(needParse, 'an input');
    return { kind: 'table', table, scanning: loadScanning(call) };
  }
  const run = output.run(startRun(table, input, call.limits));
  checkVisits(run, '--resolve');
  const step = call.value('at') === 'end' ? run.trace.history.stepCount : call.count('at', 0);
  if (step !== undefined && step > run.trace.history.stepCount) {
    throw new Problem(
      `--at ${step}: the last step of this parse is ${run.trace.history.stepCount}`,
    );
  }
  const breakpoints = call.values('break').map((text) => readBreakpoint(table, text, '--break'));
  const view = call.choice('view', numberedViews);
  return {
    kind: 'run',
    run,
    rival: rivalOf(context, run),
    step,
    view,
    breakpoints,
    isPlaying: call.has('play'),
  };
}

export async function debug(context: Context): Promise<Status> {
  const { call, output } = context;
  if (call.has('format') || call.has('show')) return withoutScreen(context, undefined);
  if (!isTerminalStream('stdout') || process.env.TERM === 'dumb')
    return withoutScreen(context, noScreenNote());
  const opening = await openingOf(context);
  const { runDebugger } = await import('../ui/start.js');
  const settings = { limits: call.limits, effort: call.effort, isLocked: call.has('locked') };
  const last = await runDebugger(opening, settings, hostFor(call), output.isAscii);
  // Not as text, whose glyphs ASCII mode would replace: the command must keep the user's own.
  if (last && !settings.isLocked) writeReport(1, [reopenCommand(call, last)]);
  return 0;
}
