import { listed } from '../../../support/words.js';
import type { Block, Document } from '../document.js';
import { cellLines } from './cell.js';
import { latexGrid, PAGE_WIDTH } from './grid.js';
import { characterDeclarations } from './text.js';

export interface Frame {
  readonly title: string;
  /** Every text of the user's that the body may quote, for the characters in them. */
  readonly quoted: readonly string[];
  readonly packages: readonly string[];
}

/** TeX breaks the lines of prose, and needs help only with a name as wide as the page. */
function prose(text: string): string {
  return text
    .split(' ')
    .flatMap((word) => cellLines(word, PAGE_WIDTH * 0.8))
    .join(' ');
}

/** A whole file for pdflatex around a body, which can be copied into another. */
export function* framed(
  { title, quoted, packages }: Frame,
  body: Iterable<string>,
): Generator<string> {
  yield* ['\\documentclass{article}', '\\usepackage[a4paper,margin=18mm]{geometry}'];
  const used = ['amssymb', ...packages];
  yield `\\usepackage{${used.join(',')}}`;
  // Otherwise the dollar comes from a font that a small TeX system has only as a bitmap.
  yield '\\DeclareTextSymbol{\\textdollar}{OT1}{36}';
  yield* characterDeclarations([title, ...quoted]);
  yield* [
    '\\begin{document}',
    '\\raggedright\\frenchspacing\\setlength{\\parskip}{1ex}',
    `\\textbf{${prose(title)}}`,
    '',
  ];
  yield `% Copy from here. It needs the packages ${listed(used, 'and')}.`;
  yield* body;
  yield* ['% Copy up to here.', '', '\\end{document}'];
}

function* blockLines(blocks: readonly Block[]): Generator<string> {
  for (const block of blocks) {
    if (block.kind === 'grid') yield* latexGrid(block);
    else yield block.kind === 'heading' ? `\\subsection*{${prose(block.text)}}` : prose(block.text);
    yield '';
  }
}

export function latexDocument(document: Document, quoted: readonly string[]): Generator<string> {
  const { title, blocks } = document;
  return framed({ title, quoted, packages: ['array', 'longtable'] }, blockLines(blocks));
}
