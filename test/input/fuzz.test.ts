import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Tokens } from '../../source/input/tokens.js';
import { readDebugLog } from '../../source/input/yydebug.js';
import { finish } from '../../source/support/job.js';
import { defaultLimits } from '../../source/support/limits.js';
import { Problem } from '../../source/support/problem.js';
import { anyOrder, fileText, grammarOf, tokensFrom } from './support.js';

const calculator = grammarOf(fileText('../../grammars/calculator.y'));
const language = anyOrder("ID NUM STRING IF LE '+' '\\n'");
const lexer = String.raw`%x C
%{
#define GIVE(t) return t
int depth = 0;
%}
L [[:alpha:]_]
%%
"/*" { depth++; BEGIN(C); }
<C>{
  "*/" if (--depth == 0) BEGIN 0; else yymore();
  .|\n
}
^if/[ (] |
(?i:fi)$ GIVE(IF);
{L}{1,8} { switch (kind()) { case 1: return IF; default: return find(); } }
. return yytext[0] == 'x' ? '\n' : *yytext;
<<EOF>> yyterminate();
%%
int find() { return ID; }`;

/** A text with a few pieces removed, repeated or put in. */
function mutations(text: string): fc.Arbitrary<string> {
  const offset = fc.noBias(fc.nat(text.length));
  const piece = fc.oneof(
    fc.constantFrom('', ...'"\'\\/(){}[]<>|*^$%\n\0é“😀', '\ud800', '%%', '/*', '999'),
    offset.map((at) => text.slice(at, at + 12)),
  );
  return fc
    .array(fc.tuple(offset, fc.nat(6), piece), { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text),
    );
}

function expectSound({ source, symbols, starts, ends }: Tokens): void {
  const isSound = (symbol: number, at: number): boolean =>
    symbol >= 0 && starts[at] >= 0 && starts[at] <= ends[at] && ends[at] <= source.text.length;
  expect(symbols.every(isSound)).toBe(true);
}

const readLog = (text: string): Tokens =>
  finish(readDebugLog(calculator, { name: 'log', text }, defaultLimits)).tokens;

test.each<[string, string, (text: string) => Tokens]>([
  ['input', `if x <= 1.5 + "a\\"b" '+' ID\n$`, (text) => tokensFrom(language, text)],
  [
    'pattern',
    'ID=(?i)[a-z\\d]{1,3}(\\.\\p{L}+|x)*',
    (text) => tokensFrom(language, 'a1.é b', { patterns: [text] }),
  ],
  ['scanner', lexer, (text) => tokensFrom(language, 'if (a /* b */ + fi\n?', { lexer: text })],
  ['log', fileText('logs/java.txt'), readLog],
  ['Berkeley log', fileText('logs/berkeley.txt'), readLog],
])('a damaged %s gives tokens or a Problem', (_, original, attempt) => {
  expectSound(attempt(original));
  const property = fc.property(mutations(original), (text) => {
    try {
      expectSound(attempt(text));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
    }
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});
