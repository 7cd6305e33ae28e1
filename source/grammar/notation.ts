/** Tells from a text alone which reader it is for. */
import type { YaccForm } from './yacc/read.js';

/** A name and an arrow that no Yacc rule has. */
const arrowRule = /^[ \t]*(?:\S{1,6}[ \t]+)?[^\s:|/*#]{1,80}[ \t]*(?:->|→|::=)/m;
const colonRule = /^[ \t]*[A-Za-z_][\w.-]{0,200}(?:\[\w+\])?\s{0,80}:(?![:=])/m;
/** At the start of a line or the end of one, or before a rule on the same line. */
const separator = /^[ \t]*%%|\s%%(?:[ \t]*$|[ \t]+[\w.-]{1,200} ?:)/m;
const yaccOnly = /^[ \t]*%(?:token|type|union|define|nterm|expect|\{)|\$\$ ?=/m;
const yaccPunctuation = /[\s:|]'(?:[^'\\\n]|\\\w+)'[\s;|]/;
const otherArrow = /^[ \t]*[^\s:|]{1,80}[ \t]*(?:[-–—=]{1,3}>|[→⟶⇒]|::=)/m;

/** The form of Yacc that a text is in, or nothing for the notation of textbooks. */
export function yaccFormOf(text: string): YaccForm | undefined {
  const at = text.search(separator);
  if (at >= 0) {
    if (/^%lex\s/m.test(text)) return 'jison';
    const rules = text.slice(at);
    return arrowRule.test(rules) && !colonRule.test(rules) ? undefined : 'file';
  }
  if (!colonRule.test(text))
    return /^%(?:\{|union|define)/m.test(text) && !otherArrow.test(text) ? 'file' : undefined;
  if (otherArrow.test(text) && !/\$\$/.test(text)) return undefined;
  const isYacc =
    yaccOnly.test(text) ||
    (yaccPunctuation.test(text) &&
      /;[ \t]*$/m.test(text) &&
      !/[ε#]/.test(text.replace(/'.'/g, '')));
  return isYacc ? 'excerpt' : undefined;
}

/** The marks of other parser generators, the most telling first. */
const dialects: readonly (readonly [string, RegExp])[] = [
  ['a Jison grammar', /^%(?:lex|ebnf|options)\s|^\/lex\b/m],
  [
    'a Lemon grammar',
    /^%(?:token_type|token_prefix|extra_argument|syntax_error|include\s*\{|name\s+\w+$)|^\w+\([A-Z]\w*\) *::=/m,
  ],
  [
    'a Menhir grammar',
    /^%(?:inline|public|parameter|on_error_reduce)\b|\b(?:separated_(?:nonempty_)?list|nonempty_list|delimited|preceded)\(|\$startpos|^%start *<|^[ \t]*\| *\w+ *= *\w+.{0,200}\{/m,
  ],
  [
    'an ocamlyacc or Menhir grammar',
    /^[ \t]*\(\*\s|^[ \t]*open [A-Z]\w*(?:;;)?$|^%type *<[A-Z]\w*\.[a-z]/m,
  ],
  ['a Happy grammar', /^%tokentype\b/m],
  ['an ANTLR grammar', /^(?:parser |lexer )?grammar \w+ ?;/m],
  ['a Lex scanner, not a grammar', /^%option\s|^\[[^\n\]]{1,40}\][+*]?[ \t]+[{;r]/m],
];

/** What else a text that cannot be read seems to be, as in "a Lemon grammar". */
export function dialectOf(text: string): string | undefined {
  return dialects.find(([, mark]) => mark.test(text))?.[0];
}

/** Lemon and ANTLR rules pass for a textbook's, but would be misread. This is the first sign. */
export function foreignMark(text: string): { start: number; end: number } | undefined {
  const found =
    /^(?:%(?:token_type|token_prefix|extra_argument|syntax_error|include|tokentype)\b|(?:parser |lexer )?grammar \w+ ?;|\w+\([A-Z]\w*\)(?= *::=))/m.exec(
      text,
    );
  return found ? { start: found.index, end: found.index + found[0].length } : undefined;
}
