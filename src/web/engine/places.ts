// The model's position as a link has it, and the way back from a link.
import { EditList } from '../../debugger/edit-list.js';
import { toCall } from '../../debugger/navigation.js';
import { BRIGHTNESS, OVERLAY_KINDS } from '../../inspect/overlays/legend.js';
import { editFlags } from '../../replay/edits/edit.js';
import type { Job } from '../../replay/timeline/job.js';
import { positionAt } from '../../replay/timeline/position.js';
import { clamp } from '../../support/geometry.js';
import { isPanel } from '../panes.js';
import type { Place } from '../place.js';
import type { PageModel } from './page-model.js';

/** It leaves out whatever is as the page starts. */
export function placeIn(model: PageModel): Place {
  const { state, trace, panel, panes } = model;
  const { edits } = trace;
  const viewOf = (pane: typeof panel): string | undefined => {
    const { view } = model.contextOf(pane);
    return view === model.viewsOf(pane)[0] ? undefined : view;
  };
  return {
    call: trace.callNo,
    path: trace.position.path,
    pixel: state.pixel ?? undefined,
    panel,
    view: viewOf(panel),
    filter: (panel === 'state' && state.stateFilter) || undefined,
    texture: panel === 'textures' ? panes.textures.openKey : undefined,
    overlay: state.overlay ?? undefined,
    buffer: viewOf('picture'),
    attachment: trace.shownAttachment?.name,
    brightness: state.brightness === 1 ? undefined : state.brightness.toFixed(2),
    step: (panel === 'shader' && panes.shader.step) || undefined,
    vertex: ((panel === 'shader' || panel === 'mesh') && state.vertex) || undefined,
    edits: edits.entries.length > 0 || trace.options.edits?.length ? edits.all : undefined,
    before: edits.entries.length > 0 && !edits.isApplied,
    whole: trace.finishedFrame !== 'never',
  };
}

export function* toPlace(model: PageModel, place: Place): Job<void> {
  const { state, trace, panes } = model;
  const { call, path = [], panel = '', edits = trace.options.edits ?? [], before = false } = place;
  if (call !== undefined) yield* toCall(state, call);
  if (editFlags(edits) !== editFlags(trace.edits.all) || before === trace.edits.isApplied)
    yield* trace.applyEdits(
      new EditList(
        edits.map((edit) => ({ edit })),
        !before || edits.length === 0,
      ),
    );
  if (path.length > 0) yield* trace.moveTo(positionAt(trace.position.index, [...path]));
  trace.finishedFrame = place.whole ? 'here' : 'never';
  trace.attachment = trace.colorAttachments.find(({ name }) => name === place.attachment)?.name ?? null;
  state.pixel = place.pixel ?? null;
  state.overlay = OVERLAY_KINDS.find((kind) => kind === place.overlay) ?? null;
  state.brightness = clamp(Number(place.brightness) || 1, BRIGHTNESS.least, BRIGHTNESS.most);
  state.stateFilter = place.filter ?? '';
  state.vertex = place.vertex ?? 0;
  panes.textures.openKey = place.texture;
  panes.shader.startAt(place.step ?? 0);
  model.showView('picture', place.buffer);
  if (!isPanel(panel)) return;
  if (isPanel(state.focus)) state.focusOn(panel);
  else state.reveal(panel);
  model.showView(panel, place.view);
}
