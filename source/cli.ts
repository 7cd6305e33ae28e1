import { readArguments } from './commands/arguments.js';
import { Call } from './commands/call.js';
import { check } from './commands/check.js';
import { classify } from './commands/classify.js';
import { conflicts } from './commands/conflicts.js';
import { Context, type Status } from './commands/context.js';
import { diff } from './commands/diff.js';
import { helpLines } from './commands/help.js';
import type { Command } from './commands/options.js';
import { Output } from './commands/output.js';
import { version } from './commands/package-root.js';
import { sets } from './commands/sets.js';
import { states } from './commands/states.js';
import { table } from './commands/table.js';
import { trace } from './commands/trace.js';
import { asProblem } from './support/problem.js';

const commands: Record<Command, (context: Context) => Status | Promise<Status>> = {
  debug: async (context) => (await import('./commands/debug.js')).debug(context),
  trace,
  table,
  check,
  diff,
  conflicts,
  states,
  sets,
  classify,
};

export async function main(argv: string[]): Promise<void> {
  const output = new Output(argv.includes('--ascii'));
  try {
    const given = readArguments(argv);
    if (given.options.has('help') || given.words.at(0) === 'help') output.print(helpLines());
    else if (given.options.has('version')) output.print([version()]);
    else {
      const call = new Call(given);
      process.exitCode = await commands[call.command](new Context(call, output));
    }
  } catch (error) {
    output.tell([asProblem(error)]);
    process.exitCode = 2;
  }
}
