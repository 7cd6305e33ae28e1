import type { Note } from '../support/problem.js';
import type { Source, Span } from '../support/source-text.js';
import { NONE, type RuleId, type SymbolId } from './ids.js';

export const methods = ['lr0', 'slr', 'lalr', 'ielr', 'lr1'] as const;
export type Method = (typeof methods)[number];

export const styles = ['textbook', 'bison'] as const;
export type Style = (typeof styles)[number];

export const associativities = ['left', 'right', 'nonassoc', 'precedence'] as const;
export type Associativity = (typeof associativities)[number];

export interface GrammarSymbol {
  /** As shown in this style: `+` or `'+'`. Printable, and unique in the grammar. */
  readonly name: string;
  /** The unquoted word that declares or names it: `PLUS` in `%token PLUS "+"`, or `id`. */
  readonly identifier?: string;
  /** The decoded text of its character literal, its alias, or its textbook spelling. */
  readonly literal?: string;
  /** In a Yacc file, the character that a scanner returns for it, whatever its alias. */
  readonly character?: string;
  /** In a Yacc file, the token number that a declaration gives it. */
  readonly code?: number;
  /** A terminal with no column: Bison's undefined token, or a textbook name for a level. */
  readonly hidden?: boolean;
  readonly span?: Span;
}

export interface Rule {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  /** The terminal whose precedence it takes: that of its `%prec`, else its last one. */
  readonly precedenceToken?: SymbolId;
  readonly hasPrec?: boolean;
  /** For the empty rule that stands for a mid-rule action, the rule that holds the action. */
  readonly midRuleOf?: RuleId;
  /** Why no sentence uses it, if none does. */
  readonly useless?: 'unreachable' | 'unproductive';
  /** Its alternative in the source. Absent for a rule that we added. */
  readonly span?: Span;
}

/** One line of `%left`, `%right`, `%nonassoc` or `%precedence`. */
export interface PrecedenceLevel {
  readonly associativity: Associativity;
  readonly tokens: readonly SymbolId[];
  /** Rules put on this level by a `%prec` that the file lacks, to try out a suggestion. */
  readonly rules?: readonly RuleId[];
  /** Absent when the level does not come from the file. */
  readonly span?: Span;
}

/** What a Yacc file's directives ask for. */
export interface Directives {
  /** `lr.type` */
  readonly method?: Method;
  /** `lr.default-reduction` */
  readonly defaultReduction?: 'most' | 'consistent' | 'accepting';
  /** `lr.keep-unreachable-state` */
  readonly keepUnreachable?: boolean;
  /** `parse.lac full` */
  readonly lac?: boolean;
  /** `%expect` and `%expect-rr` */
  readonly expect?: { readonly shiftReduce: number; readonly reduceReduce: number };
  readonly glr?: boolean;
  /** `api.token.prefix`, which a scanner puts before each token name. */
  readonly tokenPrefix?: string;
}

/** What a reader must supply. */
export interface GrammarParts {
  readonly source: Source;
  readonly notation: 'textbook' | 'yacc';
  readonly style: Style;
  /** Terminals, then nonterminals, of which the first is the left side of rule 0. */
  readonly symbols: readonly GrammarSymbol[];
  readonly terminalCount: number;
  /** The end marker: the first terminal in `bison` style, the last in `textbook` style. */
  readonly end: SymbolId;
  /** The `error` token of recovery, if the notation or style has one. */
  readonly error?: SymbolId;
  /** What a scanner's unknown token becomes, in `bison` style. No rule has it. */
  readonly invalid?: SymbolId;
  /** Rule 0 is `S' → S` or `$accept: S $end`, by the style. */
  readonly rules: readonly Rule[];
  /** Lowest first. */
  readonly levels: readonly PrecedenceLevel[];
  readonly directives: Directives;
  /** Warnings, and how the text was read where that took a guess. */
  readonly notes: readonly Note[];
}

export interface Grammar extends GrammarParts {
  /** The terminals that have a column in the table. */
  readonly terminals: readonly SymbolId[];
  /** The nonterminals that have a column: all but the left side of rule 0. */
  readonly nonterminals: readonly SymbolId[];
  /** By symbol: the rules that closure adds. `bison` style leaves out the useless ones. */
  readonly rulesOf: readonly (readonly RuleId[])[];
  /** By rule: its item with the dot at the start. Moving the dot adds one. */
  readonly firstItem: Int32Array;
  /** By item: the symbol after the dot, or `NONE` at the end. */
  readonly itemSymbol: Int32Array;
  /** By item: its rule. */
  readonly itemRule: Int32Array;
}

/** Adds the indexes that the algorithms need to what a reader found. */
export function assembleGrammar(parts: GrammarParts): Grammar {
  const { symbols, rules, terminalCount } = parts;
  const itemCount = rules.reduce((sum, rule) => sum + rule.rhs.length + 1, 0);
  const firstItem = new Int32Array(rules.length);
  const itemSymbol = new Int32Array(itemCount).fill(NONE);
  const itemRule = new Int32Array(itemCount);
  const rulesOf = symbols.map((): RuleId[] => []);
  let item = 0;
  rules.forEach(({ lhs, rhs, useless }, rule) => {
    if (!useless || parts.style === 'textbook') rulesOf[lhs].push(rule);
    firstItem[rule] = item;
    itemSymbol.set(rhs, item);
    itemRule.fill(rule, item, item + rhs.length + 1);
    item += rhs.length + 1;
  });
  const ids = symbols.map((_, id) => id);
  const terminals = ids.slice(0, terminalCount).filter((id) => !symbols[id].hidden);
  const nonterminals = ids.slice(terminalCount + 1);
  return { ...parts, terminals, nonterminals, rulesOf, firstItem, itemSymbol, itemRule };
}

export function isTerminal(grammar: Grammar, symbol: SymbolId): boolean {
  return symbol < grammar.terminalCount;
}
