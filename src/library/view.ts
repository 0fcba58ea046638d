import { writePage } from '../view/write-page.js';
import type { WrittenPage } from '../view/written-page.js';
import { callSetOf, pathOf, sessionOptionsOf, stringOf, wholeNumber } from './arguments.js';
import { guarded } from './guard.js';
import type { ViewOptions } from './options.js';

/** Writes the page of `glrewind view --html`: one file that opens the trace in a browser, offline. */
export function viewTrace(trace: string | URL, output: string | URL, options: ViewOptions = {}): WrittenPage {
  return guarded(() => {
    const session = sessionOptionsOf(options, ['frames', 'call', 'pixel', 'note']);
    const { frames, call, pixel, note } = options;
    return writePage(pathOf(trace), pathOf(output), {
      ...session,
      frames: callSetOf(frames),
      call: call === undefined ? call : wholeNumber('call', call),
      pixel: pixel === undefined ? pixel : { x: wholeNumber('pixel.x', pixel?.x), y: wholeNumber('pixel.y', pixel?.y) },
      note: note === undefined ? note : stringOf('note', note),
    });
  });
}
