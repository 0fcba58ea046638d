// What a pane shows, as a file to save.
import { encodePng } from '../image/png.js';
import { sceneQuestion } from '../inspect/export/scene.js';
import { askFrame } from '../inspect/frame-question.js';
import { callPositionAt } from '../inspect/open-timeline.js';
import { listState, stateJson, stateText } from '../inspect/state-listing.js';
import type { Picture } from '../replay/picture.js';
import type { Job } from '../replay/timeline/job.js';
import { jsonText } from '../support/wording.js';
import type { DebuggerState } from './state.js';

export interface SavedName {
  /** As in "Save the picture as". */
  readonly subject: string;
  /** Ends the file's name. */
  readonly suffix: string;
  /** Names a file for the whole trace, and not for the cursor's call. */
  readonly isWhole?: boolean;
}

export interface SaveRequest extends SavedName {
  content(path: string): Job<Uint8Array | string>;
}

export interface FileSaver {
  saveFile(state: DebuggerState, request: SaveRequest): void;
  /** All of the trace's, as a folder. */
  saveTextures(state: DebuggerState): void;
  saveEditedTrace(state: DebuggerState): void;
}

export function suggestedName({ trace: { timeline, callNo } }: DebuggerState, { suffix, isWhole }: SavedName): string {
  const stem = timeline.path.replace(/^.*[\\/]/s, '').replace(/(?<=.)\.[^.]*$/, '');
  return `${stem}${isWhole ? '' : `-${callNo}`}${suffix}`;
}

/** For content that needs no replay. */
function atOnce(make: (path: string) => Uint8Array | string): SaveRequest['content'] {
  return function* (path) {
    yield 0;
    return make(path);
  };
}

export function exportScene(state: DebuggerState): void {
  const { timeline, frame } = state.trace;
  function* content(): Job<Uint8Array> {
    return (yield* askFrame(timeline, frame, sceneQuestion)).glb;
  }
  state.saver?.saveFile(state, { subject: "frame's scene", suffix: `-frame-${frame}.glb`, isWhole: true, content });
}

/** `detail` goes into the suggested file name, as in `game-812-depth.png`. */
export function savePicture(
  state: DebuggerState,
  subject: string,
  picture: Picture | null,
  detail = '',
  alpha = false,
): void {
  const suffix = `${detail && `-${detail}`}.png`;
  if (picture)
    state.saver?.saveFile(state, { subject, suffix, content: atOnce(() => encodePng(picture, alpha ? 4 : 3)) });
  else state.warn(`There is no ${subject} to save at this call.`);
}

/** As `glrewind state` prints it: JSON, or text for a name that ends in .txt. */
export function saveState(state: DebuggerState): void {
  const { gl, position, timeline } = state.trace;
  if (!gl) {
    state.warn('There is no state to save: no context is current.');
    return;
  }
  const location = callPositionAt(timeline, position.index);
  const content = atOnce((path) =>
    path.endsWith('.txt') ? stateText(listState(gl)) : jsonText({ ...location, groups: stateJson(listState(gl)) }),
  );
  state.saver?.saveFile(state, { subject: 'state', suffix: '-state.json', content });
}
