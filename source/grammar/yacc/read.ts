import type { Source } from '../../support/source-text.js';
import { listed } from '../../support/words.js';
import { acceptSymbol, type Draft, type DraftRule } from '../draft.js';
import { checkLevels } from '../levels.js';
import { excerpt, Remarks } from '../remarks.js';
import { Declarations } from './declarations.js';
import { Lexemes } from './lexemes.js';
import { RuleReader, type Alternative } from './rules.js';
import { SymbolTable, type Entry, type Symbols } from './symbols.js';

/** A whole file, a file for Jison, or rules that were pasted without their `%%`. */
export type YaccForm = 'file' | 'jison' | 'excerpt';

function readPreamble(lexemes: Lexemes, declarations: Declarations, form: YaccForm): void {
  while (!lexemes.takeMark('%%')) {
    const { kind } = lexemes.next;
    if (form === 'excerpt' && (kind === 'head' || kind === 'end')) return;
    if (kind === 'directive') declarations.read(lexemes.take());
    else if (!lexemes.takeIf('code') && !lexemes.takeMark(';')) {
      const hints = { head: 'rules come after the %% line', name: 'put other text in a comment' };
      const hint = kind === 'head' || kind === 'name' ? hints[kind] : undefined;
      throw lexemes.unexpected('a declaration or %%', hint);
    }
  }
}

/** The right sides of the start rules. With several, a token of its own chooses each. */
function startSides(remarks: Remarks, table: SymbolTable, { starts }: Declarations): Entry[][] {
  return Array.from(starts, ([start, span]) => {
    if (!start.hasRules) {
      const cause = start.role === 'token' ? 'is a token' : 'has no rules';
      throw remarks.problem(`the start symbol ${excerpt(start.spelling)} ${cause}`, span);
    }
    if (starts.size === 1) return [start];
    return [table.invent(`YY_PARSE_${start.spelling}`, start.span, 'token'), start];
  });
}

function draftRules(alternatives: readonly Alternative[], { of }: Symbols): DraftRule[] {
  const rules: DraftRule[] = [];
  for (const { lhs, rhs, prec, midRules, span } of alternatives) {
    const rule = { lhs: of(lhs), rhs: rhs.map(of), prec: prec && of(prec), span };
    for (const each of midRules)
      rules.push({ lhs: of(each), rhs: [], midRuleOf: rule, span: each.span });
    rules.push(rule);
  }
  return rules;
}

function assumeTokens(remarks: Remarks, table: SymbolTable, form: YaccForm): void {
  const assumed = table.assumeTokens();
  if (form === 'jison' || assumed.length === 0) return;
  const names = listed(
    assumed.map(({ spelling }) => excerpt(spelling)),
    'and',
    5,
  );
  remarks.note(`read as Yacc rules without a %% line, taking ${names} for tokens`, assumed[0].span);
}

export function readYacc(source: Source, form: YaccForm): Draft {
  const remarks = new Remarks(source);
  const lexemes = new Lexemes(remarks, form === 'jison');
  const table = new SymbolTable(remarks, form === 'jison');
  const declarations = new Declarations(remarks, lexemes, table);
  readPreamble(lexemes, declarations, form);
  const alternatives = new RuleReader(remarks, lexemes, table, declarations).read();
  if (alternatives.length === 0) {
    throw remarks.problem('the grammar has no rules', lexemes.next, "add one, such as s : 'a' ;");
  }
  const declared = startSides(remarks, table, declarations);
  const sides = declared.length > 0 ? declared : [[alternatives[0].lhs]];
  if (form !== 'file') assumeTokens(remarks, table, form);
  const symbols = table.finish();
  const { of, end, error, invalid } = symbols;
  const accept = acceptSymbol(of(sides[0][sides[0].length - 1]));
  const levels = declarations.levels.map((level) => ({ ...level, tokens: level.tokens.map(of) }));
  checkLevels(remarks, levels);
  return {
    source,
    notation: 'yacc',
    symbols: symbols.ordered,
    end,
    error,
    invalid,
    accept,
    startRules: sides.map((side) => ({ lhs: accept, rhs: side.map(of) })),
    rules: draftRules(alternatives, symbols),
    levels,
    onlyPrec: declarations.onlyPrec,
    directives: declarations.directives(),
    notes: remarks.notes,
  };
}
