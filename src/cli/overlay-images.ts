// dump-images with an overlay or a brightness.

import { QUESTION_CHECKPOINTS } from '../inspect/open-timeline.js';
import { brighten } from '../inspect/overlays/brightness.js';
import type { OverlayKind, OverlayLegend } from '../inspect/overlays/legend.js';
import { OverlaySequence, overlayPicture } from '../inspect/overlays/overlay.js';
import { hexColor, legendLines } from '../inspect/overlays/text.js';
import { createDevice } from '../raster/create-device.js';
import type { Device } from '../raster/device.js';
import type { Surface } from '../raster/surface.js';
import type { ReplayListener } from '../replay/listener.js';
import { type Picture, readPicture, type SnapshotSink, type View } from '../replay/picture.js';
import { runNow } from '../replay/timeline/job.js';
import { positionAt } from '../replay/timeline/position.js';
import { Timeline } from '../replay/timeline/timeline.js';
import { escapeControls } from '../support/escape.js';
import { sameSize, wholeRect } from '../support/geometry.js';
import { interruptible } from '../support/interrupt.js';
import { report, stdout, writeStderr } from '../support/output.js';
import { wantsColor } from '../support/terminal.js';
import { jsonText } from '../support/wording.js';
import type { CallSet } from '../trace/call-set.js';
import { Progress } from './progress.js';
import { type ReplayFlags, sessionOptionsOf } from './replay-options.js';

/** Hands pictures to a sink, which takes only what a device holds. */
class PictureSink {
  private readonly device = createDevice();
  private surface: Surface | undefined;

  constructor(private readonly sink: SnapshotSink) {}

  put(picture: Picture, no: number): void {
    const { device } = this;
    if (this.surface && !sameSize(this.surface, picture))
      device.resizeSurface(this.surface, picture.width, picture.height);
    this.surface ??= device.createSurface(picture.width, picture.height);
    device.write(this.surface, 'back', wholeRect(picture), picture.pixels, -1);
    this.sink.take(device, { surface: this.surface, buffer: 'back', indexed: false }, no);
    device.finish();
  }
}

export function brightened(sink: SnapshotSink, brightness: number): SnapshotSink {
  const pictures = new PictureSink(sink);
  return {
    take: (device: Device, view: View, no: number) => pictures.put(brighten(readPicture(device, view), brightness), no),
    close: () => sink.close(),
  };
}

export interface OverlayFlags extends ReplayFlags {
  readonly overlay: OverlayKind;
  readonly calls: CallSet;
  readonly brightness?: number;
  readonly output?: string;
  readonly json?: boolean;
}

interface OverlayImage {
  readonly call: number;
  readonly frame: number;
  readonly width: number;
  readonly height: number;
  readonly legend: OverlayLegend;
}

/** Adds the index of each call in the set to `chosen`, as it is indexed. */
function chooser({ indexer: { player }, index }: Timeline, calls: CallSet, chosen: number[]): ReplayListener {
  const { replayer } = player;
  let last = -1;
  const choose = (at: number): void => {
    if (at > last) chosen.push(at);
    last = at;
  };
  return {
    afterCall: ({ no }) => {
      if (calls.containsNumber(no, replayer.traits)) choose(player.index);
    },
    nextHeard: (no) => calls.nextPossible(no, 'draws'),
    frameEnd: ({ call }) => {
      if (calls.containsNumber(call, { ...replayer.traits, endsFrame: true, switchesTarget: true }))
        choose(Math.min(player.index, index.length));
    },
  };
}

const withSwatch = (color: readonly number[]): string => `\x1b[38;2;${color.join(';')}m██\x1b[0m ${hexColor(color)}`;

export async function dumpOverlays(
  trace: string,
  flags: OverlayFlags,
  openSink: (wrote: (path: string) => void) => Promise<SnapshotSink>,
): Promise<void> {
  const { overlay: kind, calls, brightness, json } = flags;
  const timeline = new Timeline(trace, { ...sessionOptionsOf(flags), ...QUESTION_CHECKPOINTS, paced: 'indexing' });
  const { index, checkpoints } = timeline;
  const progress = new Progress('Drawing');
  const isPiped = flags.output === '-';
  const say = (lines: readonly string[]): void => {
    if (json) return;
    progress.stop();
    const text = `${lines.join('\n')}\n`;
    if (isPiped) writeStderr(text);
    else stdout.write(text);
    stdout.flush();
  };
  const images: OverlayImage[] = [];
  const paths: string[] = [];
  const chosen: number[] = [];
  timeline.indexer.listeners.push(chooser(timeline, calls, chosen), {
    frameEnd: () => {
      checkpoints.focus = index.frameSpan(index.frameOf(chosen[0] ?? index.length - 1)).first - 1;
    },
  });
  const drawAll = (pictures: PictureSink): void => {
    const sequence = new OverlaySequence(timeline, kind);
    const isOver = (): boolean => index.numberAt(index.length - 1) >= calls.last;
    for (;;) {
      runNow(
        timeline.indexUntil(() => chosen.length > 0 || isOver()),
        (share) => progress.update(share),
      );
      const at = chosen.shift();
      if (at === undefined) return;
      const call = index.numberAt(at);
      const overlay = runNow(sequence.at(positionAt(at)));
      if (!overlay) {
        report('warning', `call ${call}: no picture: no context is current`);
        continue;
      }
      const { legend, backdrop } = overlay;
      const { width, height } = backdrop;
      pictures.put(overlayPicture(overlay, brightness), call);
      images.push({
        call,
        frame: index.frameOf(at),
        width,
        height,
        legend: json ? legend : { ...legend, entries: [] },
      });
      const [title, ...rows] = legendLines(legend, width * height, wantsColor() && !isPiped ? withSwatch : hexColor);
      say([`After call ${call}, ${title}`, ...rows]);
    }
  };
  try {
    const sink = await openSink((path) => {
      paths.push(path);
      say([`Wrote ${escapeControls(path)}`]);
    });
    const work = (): void => {
      try {
        drawAll(new PictureSink(sink));
      } finally {
        sink.close();
      }
    };
    if (isPiped) work();
    else interruptible(work);
    if (timeline.failure && index.numberAt(index.length - 1) < calls.last) throw timeline.failure;
    if (images.length === 0) report('warning', `${timeline.path}: no pictures: no chosen call has one`);
    // An animation is one file for all.
    if (json) stdout.write(jsonText({ images: images.map((image, i) => ({ path: paths[i] ?? paths[0], ...image })) }));
  } finally {
    progress.stop();
    for (const note of timeline.notes) report('note', note);
    timeline.close();
  }
}
