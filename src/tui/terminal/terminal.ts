// The terminal while the debugger has it: its modes, its size and its input. `close` undoes all that `open` did.
import { closeSync } from 'node:fs';
import { isatty, type ReadStream, type WriteStream } from 'node:tty';
import type { Key, Mouse } from '../../debugger/keys.js';
import type { Size } from '../../support/geometry.js';
import { writeStandard } from '../../support/output.js';
import {
  type Capabilities,
  type CapabilityOverrides,
  capabilitiesOf,
  queriesFor,
  SIZE_QUERIES,
} from './capabilities.js';
import { InputDecoder, type TerminalInput } from './input.js';
import { type Placement, type ScreenLine, ScreenWriter } from './screen-writer.js';

export interface TerminalOptions extends CapabilityOverrides {
  readonly mouse: boolean;
}

export interface TerminalListener {
  input(input: Key | Mouse): void;
  /** The size or the capabilities have changed, or the screen was wiped. */
  changed(): void;
  /** The process is about to end. */
  ending(): void;
}

/** The other screen, no cursor, and no wrapping. */
const MODES = ['\x1b[?1049h\x1b[?25l\x1b[?7l', '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l'];
const MOUSE_MODES = ['\x1b[?1002h\x1b[?1006h', '\x1b[?1006l\x1b[?1002l'];
const SYNCHRONISED = ['\x1b[?2026h', '\x1b[?2026l'];
/** How long the rest of an escape sequence may take to arrive. */
const ESCAPE_WAIT = 50;
const REPLIES_KEPT = 64;
const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 } as const;

export class Terminal {
  capabilities: Capabilities;
  private readonly input = process.stdin as ReadStream;
  private readonly output = process.stdout as WriteStream;
  private readonly decoder = new InputDecoder();
  private readonly writer = new ScreenWriter();
  private replies: string[] = [];
  private escapeTimer: NodeJS.Timeout | undefined;
  private isOpen = false;

  constructor(
    private readonly options: TerminalOptions,
    private readonly listener: TerminalListener,
  ) {
    this.capabilities = capabilitiesOf(process.env, [], this.size, options);
  }

  get size(): Size {
    return { width: this.output.columns || 80, height: this.output.rows || 24 };
  }

  open(): void {
    // Ahead of the command line's own handler, whose message would vanish with the other screen.
    process.prependListener('uncaughtException', () => this.close());
    const terminals = [0, 1, 2].filter(isatty);
    process.on('exit', () => {
      this.close();
      this.listener.ending();
      // Node 20 aborts if it cannot reset a terminal that has hung up.
      for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
    });
    for (const [signal, number] of Object.entries(SIGNALS)) process.on(signal, () => process.exit(128 + number));
    if (process.platform !== 'win32') process.on('SIGTSTP', this.suspend);
    this.input.on('data', (bytes: Buffer) => this.receive(bytes));
    for (const stream of [this.input, this.output]) stream.on('error', () => process.exit(128 + SIGNALS.SIGHUP));
    this.input.on('end', () => process.exit(128 + SIGNALS.SIGHUP));
    this.output.on('resize', () => this.redraw(SIZE_QUERIES));
    this.enterRawMode();
    this.output.write(queriesFor(process.env) + this.writer.clear());
  }

  show(lines: readonly ScreenLine[], images: readonly Placement[]): void {
    if (!this.isOpen) return;
    const changes = this.writer.update(lines, images, this.capabilities.graphics);
    if (changes) this.output.write(SYNCHRONISED[0] + changes + SYNCHRONISED[1]);
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    clearTimeout(this.escapeTimer);
    const text = this.writer.clear() + (this.options.mouse ? MOUSE_MODES[1] : '') + MODES[1];
    try {
      writeStandard(1, Buffer.from(text));
      this.input.setRawMode(false).pause();
    } catch {
      // The terminal has hung up.
    }
  }

  private enterRawMode(): void {
    this.isOpen = true;
    this.input.setRawMode(true).resume();
    this.output.write(MODES[0] + (this.options.mouse ? MOUSE_MODES[0] : ''));
  }

  private redraw(queries = ''): void {
    if (!this.isOpen) return;
    this.output.write(queries + this.writer.clear());
    this.listener.changed();
  }

  /** Returns when the shell continues the process. Group 0 includes a wrapper such as npm, which must stop too. */
  private readonly suspend = (): void => {
    if (process.platform === 'win32') return;
    this.close();
    process.off('SIGTSTP', this.suspend);
    process.kill(0, 'SIGTSTP');
    process.on('SIGTSTP', this.suspend);
    this.enterRawMode();
    this.redraw();
  };

  private receive(data: Uint8Array | string, final = false): void {
    clearTimeout(this.escapeTimer);
    for (const input of this.decoder.decode(data, final)) if (this.isOpen) this.deliver(input);
    if (this.decoder.waiting) this.escapeTimer = setTimeout(() => this.receive('', true), ESCAPE_WAIT);
  }

  private deliver(input: TerminalInput): void {
    if ('reply' in input) this.addReply(input.reply);
    else if ('mouse' in input) this.listener.input(input.mouse);
    else if (input.key === 'ctrl+z') this.suspend();
    else if (input.key === 'ctrl+l') this.redraw();
    else this.listener.input(input.key);
  }

  private addReply(reply: string): void {
    this.replies = [...this.replies.filter((each) => each !== reply), reply].slice(-REPLIES_KEPT);
    this.capabilities = capabilitiesOf(process.env, this.replies, this.size, this.options);
    this.listener.changed();
  }
}
