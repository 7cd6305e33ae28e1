/** Choosing a grammar, which leads on to a method and then an input. */
import type { Grammar } from '../../grammar/grammar.js';
import { padEnd, printable, textWidth } from '../../support/text.js';
import { buildTable } from '../../table/build.js';
import type { GrammarChoice, Host } from '../host.js';
import { piece, type Line } from '../line.js';
import { type Task, type Update } from '../model.js';
import { plain, prose } from '../prose.js';
import { menu, prompt, showDialog, withDialog, type Choice, type Dialog } from './dialog.js';
import { firstInputPrompt } from './input.js';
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
