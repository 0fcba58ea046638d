// The picture's part of the screen.
import { maskOf, overlayOf, pixelValueLine } from '../../debugger/panes/picture.js';
import type { AttachmentView } from '../../debugger/picture/attachments.js';
import { line } from '../../debugger/text/line.js';
import { digestPixels } from '../../raster/digest.js';
import type { CanvasImage, PageScreen, PictureSettings, ShownPicture } from '../protocol.js';
import { imageOf, markOf } from './images.js';
import { Memo } from './memo.js';
import type { PageModel } from './page-model.js';

export class PictureBuilder {
  private readonly shown = new Memo<ShownPicture>();
  private readonly marks = new Memo<CanvasImage>();

  constructor(private readonly model: PageModel) {}

  /** Without a picture until the next is ready, so that the last one stays. */
  parts(): Partial<Pick<PageScreen, 'picture' | 'settings'>> {
    const { state, trace, panes, panel, thumbnails } = this.model;
    const context = this.model.contextOf('picture');
    const buffer = context.view as AttachmentView;
    const [picture, overlay] = [trace.shownPicture(buffer), overlayOf(context)];
    const sized = picture ?? trace.picture();
    const pixel = sized && (state.pixel || panel === 'pixel' || panel === 'shader') ? state.pixelIn(sized) : null;
    const entry = pixel && overlay?.legend.entries[overlay.entryAt[pixel.y * overlay.backdrop.width + pixel.x]];
    const settings: PictureSettings = {
      buffer,
      overlay: state.overlay,
      brightness: state.brightness,
      highlight: state.highlight,
      isWholeFrame: trace.finishedFrame !== 'never',
      attachment: trace.shownAttachment?.name ?? null,
      attachments: trace.colorAttachments.map(({ name, label }) => ({ name, label })),
      pixel,
      pixelValue: line(picture && pixel && pixelValueLine(picture, pixel, buffer), entry && `, ${entry.label}`),
    };
    if (picture === null) return { settings, picture };
    if (picture === undefined || overlay === undefined) return { settings };
    const { index } = trace.shownPosition;
    if (buffer === 'colour' && !trace.shownAttachment && trace.timeline.index.frameEnds.has(index))
      thumbnails.offer(index, picture);
    const adjusted = panes.picture.adjusted(picture, overlay, state.brightness);
    const shown = this.shown.get([adjusted], () => ({
      ...imageOf(adjusted),
      digest: digestPixels(adjusted.width, adjusted.height, adjusted.pixels),
      caption: picture.legend,
      legend: overlay?.legend ?? null,
    }));
    return { settings, picture: shown };
  }

  mark(): CanvasImage | null {
    const { state, trace } = this.model;
    const picture = trace.picture();
    const isMarked = state.highlight !== 'off' && !state.overlay && trace.finishedFrame !== 'here';
    const mask = picture && isMarked ? maskOf(trace, picture) : undefined;
    return picture && mask
      ? this.marks.get([mask, state.highlight], () => markOf(picture, mask, state.highlight))
      : null;
  }
}
