import { closerOf, readCode, splitAt, type Code } from './code.js';

const MAX_ROUNDS = 6;
const MAX_WORDS = 20_000;

interface Macro {
  readonly parameters?: readonly string[];
  readonly body: Code;
}

export function readMacros(text: string, isKept: (name: string) => boolean): Map<string, Macro> {
  const macros = new Map<string, Macro>();
  const lines = text
    .replaceAll('\\\n', ' ')
    .matchAll(/^[ \t]*#[ \t]*define[ \t]+(\w+)(?:\(([^)\n]*)\))?(.*)/gm);
  for (const [, name, list, body] of lines) {
    const parameters = (list as string | undefined)?.split(',').map((each) => each.trim());
    if (!isKept(name) && !macros.has(name))
      macros.set(name, { parameters, body: readCode(`;${body}`).slice(1) });
  }
  return macros;
}

function instance({ parameters = [], body }: Macro, values: readonly Code[]): string[] {
  const code: string[] = [];
  for (const word of body.flatMap((each) => values[parameters.indexOf(each)] ?? each)) {
    if (code.at(-1) === '##') code.splice(-2, 2, (code.at(-2) ?? '') + word);
    else code.push(word);
  }
  return code;
}

/** Expands a few levels of macros, which is all that scanners use, and never without end. */
export function expandMacros(original: Code, macros: ReadonlyMap<string, Macro>): Code {
  let code = original;
  for (let round = 0; round < MAX_ROUNDS && code.some((word) => macros.has(word)); round++) {
    const expanded: string[] = [];
    for (let at = 0; at < code.length; at++) {
      const macro = macros.get(code[at]);
      if (!macro || (macro.parameters && code[at + 1] !== '(')) {
        expanded.push(code[at]);
        continue;
      }
      const last = macro.parameters ? closerOf(code, at + 1) : at;
      if (expanded.length + macro.body.length * (last - at + 1) > MAX_WORDS) return code;
      for (const word of instance(macro, splitAt(code.slice(at + 2, last), ',')))
        expanded.push(word);
      at = last;
    }
    code = expanded;
  }
  return code;
}

/** The bodies of the functions that are defined at the top level. */
export function readFunctions(code: Code): Map<string, Code> {
  const functions = new Map<string, Code>();
  for (let at = 1; at < code.length; at++) {
    if (code[at] !== '(') continue;
    const name = code[at - 1];
    at = closerOf(code, at);
    if (code[at + 1] !== '{') continue;
    const end = closerOf(code, at + 1);
    functions.set(name, code.slice(at + 2, end));
    at = end;
  }
  return functions;
}
