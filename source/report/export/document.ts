/** What Markdown and LaTeX both typeset. Nothing in it has been escaped. */

/** A sentential form with its handle marked. */
export interface MarkedText {
  readonly before: string;
  readonly handle: string;
  readonly after: string;
}

export type Phrase = string | MarkedText;

export interface GridBlock {
  readonly kind: 'grid';
  readonly header: readonly string[];
  /** May be read only once. */
  readonly rows: Iterable<readonly Phrase[]>;
  /** By column, a title over it and its like. The first column names the rows. */
  readonly groups?: readonly string[];
  /** Whether a row with a first cell starts a part, which the rows without one continue. */
  readonly hasParts?: boolean;
}

export type Block = { readonly kind: 'heading' | 'paragraph'; readonly text: string } | GridBlock;

export interface Document {
  readonly title: string;
  readonly blocks: readonly Block[];
}
