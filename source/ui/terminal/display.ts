import type { WriteStream } from 'node:tty';
import { Screen } from './screen.js';
import { sizeOf } from './size.js';

/** The alternate screen, no cursor, no wrapping at the last column, and pastes in brackets. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE = '\x1b[m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';

/**
 * Node writes to a terminal synchronously, so a stalled link would stop keys and signals too.
 * It has no public way to change that; without this one, writes merely block.
 */
function setBlocking(stream: WriteStream, isBlocking: boolean): void {
  const { _handle: handle } = stream as { _handle?: { setBlocking?: (on: boolean) => void } };
  if (process.platform !== 'win32') handle?.setBlocking?.(isBlocking);
}

/** Shows the latest frame. Those that come while the link is busy are skipped, never queued. */
export class Display {
  private readonly screen: Screen;
  private frame = '';
  private isOpen = false;
  private isBusy = false;

  constructor(
    private readonly stream: WriteStream,
    hasColour: boolean,
  ) {
    this.screen = new Screen(hasColour);
  }

  open(): void {
    setBlocking(this.stream, false);
    if (!this.isOpen) this.stream.write(ENTER);
    this.isOpen = true;
    this.repaint();
  }

  /** Safe to call twice. The write starts at once, and on a link that is not stalled, ends too. */
  async close(): Promise<void> {
    if (!this.isOpen) return;
    this.isOpen = false;
    await new Promise((resolve) => this.stream.write(LEAVE, resolve));
    setBlocking(this.stream, true);
  }

  show(frame: string): void {
    this.frame = frame;
    if (this.isBusy) return;
    this.isBusy = true;
    setImmediate(() => this.send());
  }

  repaint(): void {
    this.screen.forget();
    this.show(this.frame);
  }

  private send(): void {
    const { frame, stream, isOpen } = this;
    const changes = isOpen ? this.screen.update(frame, sizeOf(stream)) : '';
    if (changes === '') this.isBusy = false;
    else stream.write(changes, () => this.send());
  }
}
