import { EventEmitter } from 'node:events';
import { ESCAPE } from './key-splitter.js';
import { sizeOf, type Size } from './size.js';

/** Ink's standard output. In Ink's debug mode each write is one whole frame. */
export class FrameSink extends EventEmitter {
  constructor(
    private readonly terminal: Partial<Size>,
    readonly write: (frame: string) => void,
  ) {
    super();
  }

  get columns(): number {
    return sizeOf(this.terminal).columns;
  }

  get rows(): number {
    return sizeOf(this.terminal).rows;
  }
}

/** Ink would hold a bare Esc back and join it to the next key. This spelling is complete. */
const UNAMBIGUOUS_ESCAPE = '\x1b[27u';

const ignore = (): void => undefined;

/** Ink's standard input, which gives it one key at a time and keeps it from the real terminal. */
export class KeySource extends EventEmitter {
  readonly isTTY = true;
  readonly setRawMode = ignore;
  readonly setEncoding = ignore;
  readonly ref = ignore;
  readonly unref = ignore;
  private key: string | null = null;

  /** The handlers of `useInput` have run when this returns. */
  press(key: string): void {
    this.key = key === ESCAPE ? UNAMBIGUOUS_ESCAPE : key;
    this.emit('readable');
  }

  read(): string | null {
    const { key } = this;
    this.key = null;
    return key;
  }
}
