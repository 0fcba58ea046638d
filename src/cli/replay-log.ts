// What the commands that replay say on the side: progress, notes, GL errors and unsupported calls.
import { enumName } from '../gl/enums.js';
import { LONG_TRACE_BYTES } from '../raster/queue/thread-rules.js';
import { Session, type SessionOptions } from '../replay/session.js';
import { escapeControls } from '../support/escape.js';
import { report, stdout } from '../support/output.js';
import { countOf } from '../support/wording.js';
import { sizeOf } from '../trace/input.js';
import { Progress } from './progress.js';
import { favourMainThread } from './thread-priority.js';
import { tuneV8 } from './v8-flags.js';

const ERRORS_SHOWN = 5;

export class ReplayLog {
  private readonly progress: Progress;
  private readonly errorsShown = new Set<string>();
  private readonly warningsShown = new Set<string>();
  private errorCount = 0;

  constructor(
    private readonly session: Session,
    label: string,
  ) {
    this.progress = new Progress(label);
    session.driver.listen({
      note: (text) => this.say('note', text),
      tick: () => this.progress.update(session.reader.progress, `frame ${session.replayer.frames}`),
    });
  }

  /** Shows the first few kinds of GL error and each kind of warning once, and counts the other errors. */
  showProblems(): void {
    const { driver, replayer } = this.session;
    driver.listen({
      warning: (_gl, kind, reason) => {
        if (!this.warningsShown.has(kind)) this.say('warning', `call ${replayer.callNo}: ${reason}`);
        this.warningsShown.add(kind);
      },
      error: (gl, code, reason) => {
        if (this.session.isRepeating) return;
        this.errorCount++;
        if (this.errorsShown.size >= ERRORS_SHOWN || this.errorsShown.has(gl.functionName + code)) return;
        this.errorsShown.add(gl.functionName + code);
        this.say('warning', `call ${replayer.callNo}: ${enumName(code)}: ${reason}`);
      },
    });
  }

  readonly wrote = (path: string): void => {
    this.progress.stop();
    stdout.write(`Wrote ${escapeControls(path)}\n`);
    stdout.flush();
  };

  readonly missed = (no: number, reason: string): void => this.say('warning', `call ${no}: no picture: ${reason}`);

  say(label: 'warning' | 'note', text: string): void {
    this.progress.stop();
    report(label, text);
  }

  sayNoPictures(callsWereChosen: boolean): void {
    const { reader, replayer } = this.session;
    const cause = callsWereChosen
      ? `no chosen call has one; the last call read was ${replayer.callNo}`
      : 'it draws no frame';
    this.say('warning', `${reader.path}: no pictures: ${cause}`);
  }

  listUnsupported(): void {
    for (const [name, { firstCall, count }] of this.session.replayer.unsupported) {
      this.say('warning', `unsupported: ${name} (${countOf(count, 'call')}, the first is ${firstCall})`);
    }
  }

  close(): void {
    this.progress.stop();
    for (const warning of this.session.warnings) report('warning', warning);
    if (this.errorCount > this.errorsShown.size) {
      report('note', `${countOf(this.errorCount, 'GL error')} in all; "glrewind check" explains them`);
    }
  }
}

function prepareForLongRun(): void {
  tuneV8();
  favourMainThread();
}

/** Opens a trace for `work`, and closes it and the log however that ends. `label` stands before the progress bar. */
export async function withSession<T>(
  trace: string,
  options: SessionOptions,
  label: string,
  work: (session: Session, log: ReplayLog) => T | Promise<T>,
): Promise<T> {
  const session = new Session(trace, options);
  const log = new ReplayLog(session, label);
  // Node takes 4 ms to load what sets the flags, and a short trace may end before anything is optimised.
  if ((sizeOf(trace) ?? Infinity) >= LONG_TRACE_BYTES) prepareForLongRun();
  else session.driver.listen({ tick: prepareForLongRun });
  try {
    return await work(session, log);
  } finally {
    session.close();
    log.close();
  }
}
