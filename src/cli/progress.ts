import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import { isTerminal } from '../support/terminal.js';

/** Work that ends sooner shows no bar. */
const QUIET_MS = 400;
const STEPS = 1000;

/** A bar on standard error, on a terminal only. It needs no event loop: call `update` every few thousand calls. */
export class Progress {
  private readonly shown: boolean;
  private showAt = Date.now() + QUIET_MS;
  private bar: SingleBar | undefined;

  constructor(
    private readonly label: string,
    wanted = true,
  ) {
    this.shown = wanted && isTerminal(2) && process.env.TERM !== 'dumb';
  }

  /** `share` runs from 0 to 1. */
  update(share: number, detail = ''): void {
    if (!this.shown || Date.now() < this.showAt) return;
    this.bar ??= this.start();
    this.bar.update(Math.round(share * STEPS), { detail });
  }

  /** Wipes the bar, so that other text can be printed. A later `update` brings it back. */
  stop(): void {
    if (!this.bar) return;
    this.bar.stop();
    this.bar = undefined;
    this.showAt = Date.now() + QUIET_MS;
  }

  private start(): SingleBar {
    const library: typeof import('cli-progress') = createRequire(import.meta.url)('cli-progress');
    // No terminal mode is changed, so that Ctrl-C leaves nothing to restore.
    const bar = new library.SingleBar(
      {
        format: `${this.label} {bar} {percentage}% {detail}`,
        barsize: 30,
        clearOnComplete: true,
        linewrap: true,
        gracefulExit: false,
      },
      library.Presets.shades_classic,
    );
    bar.start(STEPS, 0, { detail: '' });
    return bar;
  }
}

/** Shows a bar while `work` runs, and wipes it however that ends. */
export function withProgress<T>(label: string, work: (update: Progress['update']) => T, wanted = true): T {
  const progress = new Progress(label, wanted);
  try {
    return work((share, detail) => progress.update(share, detail));
  } finally {
    progress.stop();
  }
}
