/** Divides right sides into alternatives, without the marks that only end a rule or mean nothing. */
import type { Span } from '../../support/source-text.js';
import type { Remarks } from '../remarks.js';
import type { Head } from './heads.js';
import type { Group } from './layout.js';
import type { Piece, PieceReader } from './pieces.js';
import { plainName } from './plain.js';

export interface Alternative {
  readonly head: Head;
  readonly pieces: readonly Piece[];
  readonly prec?: Piece;
  readonly span: Span;
}

/** The pieces between two bars, and the bar or arrow before them. */
interface Section {
  readonly opener: Span;
  readonly pieces: Piece[];
}

const emptyWord = /^(?:ε|%empty|\\(?:var)?epsilon|epsilon|eps)$/i;
/** These are the empty string only as a whole alternative: `λ x . E` has a terminal. */
const emptyAlone = /^(?:[λΛ]|\\?lambda)$/;
const emptyPerhaps = /^(?:[∈∊єЄ]|empty|<empty>|\(empty\))$/i;

function sectionsOf(remarks: Remarks, reader: PieceReader, { head, stretches }: Group): Section[] {
  const lines = stretches.map((stretch) => ({ stretch, pieces: reader.read(stretch) }));
  const hasBars = lines.some(({ pieces }) => pieces.some(({ kind }) => kind === 'bar'));
  const isList = !hasBars && lines[0].pieces.length === 0;
  let current: Section = { opener: { start: head.start, end: head.body }, pieces: [] };
  const sections = [current];
  for (const { stretch, pieces } of lines) {
    const first = pieces.at(0);
    const runsOn = current.pieces.length > 0 && first && !/^[|.;]$|^%/.test(first.text);
    if (stretch.isAlternative || (runsOn && isList)) {
      if (!stretch.isAlternative)
        remarks.note('each indented line is read as an alternative', stretch);
      sections.push((current = { opener: stretch, pieces: [] }));
    } else if (runsOn) {
      const hint = 'start it with | if it is another alternative';
      remarks.note('this line is read as the rest of the one above', stretch, hint);
    }
    for (const piece of pieces) {
      if (piece.kind === 'bar') sections.push((current = { opener: piece, pieces: [] }));
      else current.pieces.push(piece);
    }
  }
  return sections;
}

function lastMark({ pieces }: Section): string | undefined {
  const last = pieces.at(-1);
  return last?.kind === 'bare' && !last.text.endsWith('..')
    ? /[.;,]$/.exec(last.text)?.[0]
    : undefined;
}

function dropLastMark({ pieces }: Section): void {
  const last = pieces.pop();
  if (last && last.text.length > 1)
    pieces.push({ ...last, text: last.text.slice(0, -1), end: last.end - 1 });
}

/** A mark ends the rules if all have it, unless it also ends an alternative within one. */
function dropTerminators(remarks: Remarks, text: string, rules: readonly Section[][]): void {
  const lasts = rules.map((sections) => sections[sections.length - 1]);
  const mark = lastMark(lasts[0]);
  const final = lasts[lasts.length - 1];
  const endOf = ({ pieces }: Section): number => pieces[pieces.length - 1].end;
  const before = (section: Section): string =>
    text.slice(Math.max(0, endOf(section) - 40), endOf(section) - 1);
  if (!mark || !lasts.slice(0, -1).every((section) => lastMark(section) === mark)) return;
  // In a list of rules, as in a sentence, the last has a full stop or nothing.
  const isList =
    lasts.length > 1 && lasts.slice(0, -1).every((section) => /\S$/.test(before(section)));
  const finalMark = lastMark(final);
  const endsList = isList && (mark === ',' || (mark === ';' && finalMark === '.'));
  if (!endsList && (mark === ',' || finalMark !== mark)) return;
  const isCertain = lasts.some((s) => lastMark(s) && /(?:[.;]\s*|\n\s*)$/.test(before(s)));
  const endsInner = rules.some((sections) =>
    sections.slice(0, -1).some((s) => lastMark(s) === mark),
  );
  if (endsInner && !isCertain) return;
  if (rules.length === 1 && !isCertain) {
    const span = { start: endOf(final) - 1, end: endOf(final) };
    remarks.note(
      `the last ${mark} is read as the end of the rule`,
      span,
      `write '${mark}' for a token`,
    );
  }
  for (const section of lasts) if (lastMark(section)) dropLastMark(section);
}

/** `A →` with `| a` on the next line has an empty alternative, unless all rules are set that way. */
function dropLeadingBars(remarks: Remarks, text: string, rules: readonly Section[][]): void {
  const led = rules.filter(
    ([first, second]: readonly (Section | undefined)[]) =>
      first?.pieces.length === 0 &&
      second &&
      text.slice(first.opener.end, second.opener.start).includes('\n'),
  );
  if (led.length === 0) return;
  const { opener } = led[0][1];
  if (led.length > 1 && led.length === rules.filter(({ length }) => length > 1).length) {
    remarks.note(
      'a bar straight after an arrow is read as layout',
      opener,
      'write ε for an empty alternative',
    );
    for (const sections of led) sections.shift();
  } else remarks.note('the alternative before this bar is read as empty', opener);
}

/** Fills in `0 | 1 | … | 9`. */
function expandRanges(remarks: Remarks, sections: readonly Section[]): Section[] {
  const only = (index: number): Piece | undefined =>
    sections[index]?.pieces.length === 1 ? sections[index].pieces[0] : undefined;
  return sections.flatMap((section, index) => {
    const dots = only(index);
    if (dots?.kind !== 'bare' || !/^(?:\.\.\.?|[…⋯])$/.test(dots.text)) return [section];
    const [from, to] = [only(index - 1)?.text ?? '', only(index + 1)?.text ?? ''];
    if (!/^(?:\d\d|[a-z]{2}|[A-Z]{2})$/.test(from + to) || !from || from >= to) {
      remarks.warn(
        `${dots.text} is read as a token`,
        dots,
        'write out the alternatives that it stands for',
      );
      return [section];
    }
    const first = from.charCodeAt(0) + 1;
    return Array.from({ length: to.charCodeAt(0) - first }, (_, offset): Section => {
      const text = String.fromCharCode(first + offset);
      return { opener: dots, pieces: [{ ...dots, kind: 'quoted', text }] };
    });
  });
}

function withoutEmpties(
  remarks: Remarks,
  pieces: readonly Piece[],
  names: ReadonlySet<string>,
): Piece[] {
  return pieces.filter((piece) => {
    if (piece.kind === 'quoted') return piece.text !== '';
    const text = plainName(piece.text);
    if (names.has(text)) return true;
    if (pieces.length > 1) return !emptyWord.test(text) || /^E/.test(text);
    if (!emptyPerhaps.test(text)) return !emptyWord.test(text) && !emptyAlone.test(text);
    remarks.note(`${text} is read as the empty string`, piece, 'quote it if it is a token');
    return false;
  });
}

function alternativeOf(
  remarks: Remarks,
  head: Head,
  section: Section,
  names: ReadonlySet<string>,
): Alternative {
  const { opener, pieces } = section;
  const span = { start: (pieces.at(0) ?? opener).start, end: (pieces.at(-1) ?? opener).end };
  const at = pieces.findIndex(({ kind, text }) => kind === 'bare' && text === '%prec');
  if (at < 0) return { head, span, pieces: withoutEmpties(remarks, pieces, names) };
  if (at !== pieces.length - 2) {
    throw remarks.problem('%prec takes one token, and ends its alternative', pieces[at]);
  }
  const symbols = withoutEmpties(remarks, pieces.slice(0, at), names);
  return { head, span, pieces: symbols, prec: pieces[at + 1] };
}

export function alternativesOf(
  remarks: Remarks,
  text: string,
  reader: PieceReader,
  groups: readonly Group[],
): Alternative[] {
  const names = new Set(groups.map(({ head }) => head.name));
  const rules = groups.map((group) => sectionsOf(remarks, reader, group));
  dropTerminators(remarks, text, rules);
  dropLeadingBars(remarks, text, rules);
  return groups.flatMap(({ head }, index) =>
    expandRanges(remarks, rules[index]).map((section) =>
      alternativeOf(remarks, head, section, names),
    ),
  );
}
