/** Choosing a grammar, then a method, then an input. Each also opens by itself later. */
import { aboutGrammar } from '../../grammar/about.js';
import type { Grammar } from '../../grammar/grammar.js';
import type { Scanning } from '../../input/read.js';
import { startRun } from '../../parse/run.js';
import type { Job } from '../../support/job.js';
import { cutEnd, padEnd, printable, textWidth } from '../../support/text.js';
import { buildTable } from '../../table/build.js';
import { Table } from '../../table/table.js';
import { allNotes, grammarTitle } from '../facts.js';
import type { GrammarChoice, Host } from '../host.js';
import { piece, type Line } from '../line.js';
import {
  isOpen,
  openModel,
  type Model,
  type State,
  type Task,
  type Update,
  type View,
} from '../model.js';
import { firstRules } from '../panes/rules.js';
import { plain, prose } from '../prose.js';
import { changedTo } from '../update/change.js';
import {
  LONGEST_VALUE,
  menu,
  prompt,
  showDialog,
  withDialog,
  type Choice,
  type Dialog,
  type Prompt,
} from './dialog.js';
import { methodMenu } from './method.js';

const startTask =
  (task: Task): Update =>
  (state) => ({ ...state, task });

/** A task that is over at once, but needs the host or may fail. */
function atOnce(work: (host: Host) => Update): Update {
  return startTask(function* (host) {
    yield { task: 'reading', done: 0 };
    return work(host);
  });
}

/** Runs a typed input, which opens the debugger or takes the place of what it showed. */
function parseText(table: Table, scanning: Scanning, text: string, view: View = 'parse'): Update {
  function* parse({ settings }: State): Job<Update> {
    const run = yield* startRun(
      table,
      { source: { name: 'input', text }, scanning },
      settings.limits,
    );
    return (state) => {
      const isNewGrammar = !isOpen(state) || state.run.trace.grammar !== table.grammar;
      const notices = isNewGrammar ? allNotes({ run }) : run.trace.tokens.notes;
      const model = isOpen(state) ? changedTo(state, run, 0) : openModel(state, run);
      return {
        ...model,
        view,
        breakpoints: isNewGrammar ? [] : model.breakpoints,
        dialog: undefined,
        notices,
      };
    };
  }
  return (state) => ({ ...state, task: () => parse(state) });
}

function tokensText({ terminals, symbols, end, error }: Grammar): string {
  const tokens = terminals.filter((token) => token !== end && token !== error).slice(0, 30);
  return `Tokens: ${cutEnd(tokens.map((token) => symbols[token].name).join(' '), 44)}`;
}

function inputPrompt(table: Table, scanning: Scanning, value: string): Prompt {
  const choices = aboutGrammar(table.grammar.source).inputs.map((text): Choice => ({
    line: [piece('sample  ', 'faint'), piece(text || '(empty)')],
    choose: parseText(table, scanning, text),
  }));
  return prompt({
    title: `Input for ${grammarTitle(table.grammar)}`,
    advice: tokensText(table.grammar),
    value,
    choices: () => choices,
    choiceRows: Math.min(choices.length, 4),
    submit: (text) => parseText(table, scanning, text),
  });
}

/** For a grammar that is not on the screen yet. Enter alone always leads on. */
export function firstInputPrompt(table: Table, scanning: Scanning, back: Update): Prompt {
  const { grammar } = table;
  const sample = aboutGrammar(grammar.source).inputs.at(0);
  const offer = sample === undefined ? 'to look at the table without one' : 'for the sample';
  return {
    ...inputPrompt(table, scanning, ''),
    advice: `Type an input, or press Enter ${offer}. ${tokensText(grammar)}`,
    placeholder: sample && printable(sample),
    reference: (width, height) => firstRules(grammar, width, height),
    submit: (text) =>
      text || sample !== undefined
        ? parseText(table, scanning, text || (sample ?? ''))
        : parseText(table, scanning, '', 'table'),
    back,
  };
}

export function openInput(model: Model): Model {
  const { trace, input } = model.run;
  const { flips, levels } = trace.table.resolution;
  // A flip for one visit names a step of the old input.
  const lasting = flips.filter(({ step }) => step === undefined);
  const table =
    lasting.length === flips.length
      ? trace.table
      : new Table(trace.table.automaton, { levels, flips: lasting });
  const text = input.source.text.trim();
  const isTypable = !input.isLog && text.length < LONGEST_VALUE / 4 && text === printable(text);
  return withDialog(model, inputPrompt(table, input.scanning, isTypable ? text : ''));
}

function afterGrammar(grammar: Grammar, host: Host): Update {
  return (state) => {
    const { limits } = state.settings;
    const methods: Dialog = methodMenu(grammar, host.firstMethod(grammar), limits, (method) =>
      startTask(function* () {
        const table = yield* buildTable(grammar, method, limits);
        return showDialog(firstInputPrompt(table, host.scanningFor(grammar), showDialog(methods)));
      }),
    );
    return withDialog(state, { ...methods, back: openGrammars });
  };
}

function grammarChoice(entry: GrammarChoice, nameWidth: number): Choice {
  const { name, title, teaches, isExample } = entry;
  const detail = (width: number): Line[] =>
    prose(teaches ?? (isExample ? '' : 'A grammar in this folder.'), width);
  return {
    line: [
      piece(`${padEnd(printable(name), nameWidth)}  `),
      piece(title ?? (isExample ? '' : 'in this folder'), 'faint'),
    ],
    detail,
    choose: atOnce((host) => afterGrammar(entry.open(), host)),
  };
}

function pathPrompt(open: (path: string) => Grammar): Dialog {
  return prompt({
    title: 'Open a grammar',
    advice: 'The path of a Yacc or Bison file, or of a grammar as in a textbook.',
    submit: (path) => atOnce((host) => afterGrammar(open(path.trim()), host)),
    back: openGrammars,
  });
}

export const openGrammars: Update = atOnce((host) => {
  const entries = host.listGrammars();
  const nameWidth = Math.min(32, Math.max(...entries.map(({ name }) => textWidth(name))));
  const choices = entries.map((entry) => grammarChoice(entry, nameWidth));
  if (host.openFile)
    choices.push({ line: plain('another file…'), choose: showDialog(pathPrompt(host.openFile)) });
  return showDialog(menu({ title: 'Choose a grammar', choices: () => choices, detailRows: 3 }));
});
