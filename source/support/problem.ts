import type { Place } from './source-text.js';

/** Something to tell the user. Messages start in lower case and have no full stop. */
export interface Note {
  readonly severity: 'note' | 'warning' | 'error';
  readonly message: string;
  readonly place?: Place;
  /** The likely fix. */
  readonly hint?: string;
}

/** A fault in what the user gave us. Any other exception is a fault of ours. */
export class Problem extends Error implements Note {
  readonly severity = 'error';
  readonly place?: Place;
  readonly hint?: string;

  constructor(message: string, details: { place?: Place; hint?: string } = {}) {
    super(message);
    this.place = details.place;
    this.hint = details.hint;
  }
}
