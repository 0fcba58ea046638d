// Runs Ink, and takes its frames as text.
import { Writable } from 'node:stream';
import { type Instance, render } from 'ink';
import type { Screen } from '../../debugger/screen.js';
import { App } from './app.js';
import type { ViewStyle } from './pane.js';

export class Renderer {
  private frame = '';
  private ink: Instance | undefined;
  private readonly sink = Object.assign(new Writable({ decodeStrings: false }), {
    columns: 0,
    _write: (text: string, _encoding: string, done: () => void): void => {
      this.frame = text;
      done();
    },
  });

  render(screen: Screen, style: ViewStyle): string {
    const app = <App screen={screen} {...style} />;
    this.sink.columns = screen.size.width;
    if (this.ink) this.ink.rerender(app);
    else {
      const stdout = this.sink as unknown as NodeJS.WriteStream;
      // With `debug`, Ink writes each frame whole and at once, also where CI is set.
      this.ink = render(app, { stdout, debug: true, patchConsole: false, isScreenReaderEnabled: false });
    }
    return this.frame;
  }

  close(): void {
    this.ink?.unmount();
  }
}
