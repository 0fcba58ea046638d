// What each of the page's requests does to the model.
import { runAction } from '../../debugger/commands.js';
import { addEdit, toggleSkip } from '../../debugger/editing.js';
import { commandOf, type Key } from '../../debugger/keys.js';
import { PANES } from '../../debugger/layout.js';
import { toCall, toFrame } from '../../debugger/navigation.js';
import type { Pane } from '../../debugger/panes/pane.js';
import { parseEdit } from '../../replay/edits/edit.js';
import { positionAt } from '../../replay/timeline/position.js';
import { isPanel } from '../panes.js';
import type { PageRequest } from '../protocol.js';
import type { PageModel } from './page-model.js';
import { toPlace } from './places.js';

/** A newer one of these makes an older one stale. */
export const isMove = ({ kind }: PageRequest): boolean => kind === 'seek' || kind === 'frame' || kind === 'call';

/** Takes a request that reads nothing of the trace, and so need not wait. Returns whether it was one. */
export function applySetting({ state, panes, windows }: PageModel, request: PageRequest): boolean {
  if (request.kind === 'window') windows[request.list] = request.range;
  else if (request.kind === 'filter') state.stateFilter = request.text;
  else if (request.kind === 'overlay') state.overlay = request.overlay;
  else if (request.kind === 'brightness') state.brightness = request.brightness;
  else if (request.kind === 'highlight') state.highlight = request.highlight;
  else if (request.kind === 'camera') panes.mesh.turn(request.camera);
  else return false;
  return true;
}

function press(model: PageModel, key: Key): void {
  const command = commandOf(key);
  if (model.state.editor) model.state.editPrompt(key);
  else if (command) model.run(command);
}

function actInPane(model: PageModel, { pane, row, command }: PageRequest & { readonly kind: 'pane' }): void {
  // The panel that is left can hand its fragment or vertex to the shader's.
  if (isPanel(pane) && pane !== model.panel) model.run({ name: 'focus', amount: PANES.indexOf(pane) }, model.panel);
  model.state.focusOn(pane);
  if (row !== undefined) (model.panes[pane] as Pane).click?.({ x: 0, y: row }, model.contextOf(pane));
  if (command) model.run(command, pane);
}

export function applyRequest(model: PageModel, request: PageRequest): void {
  const { state, trace, panes } = model;
  if (request.kind === 'key') press(model, request.key);
  else if (request.kind === 'pane') actInPane(model, request);
  else if (request.kind === 'command') runAction(state, request.command);
  else if (request.kind === 'view') model.showView(request.pane, request.view);
  else if (request.kind === 'seek') state.step('Replaying', trace.moveTo(positionAt(request.index)));
  else if (request.kind === 'call')
    state.jump(`Going to call ${request.call}`, toCall(state, request.call, request.through));
  else if (request.kind === 'frame')
    state.jump('Replaying', toFrame(state, trace.timeline.index.frameNumber(request.frame)));
  else if (request.kind === 'place') state.jump('Following the link', toPlace(model, request.place));
  else if (request.kind === 'answer') state.answerPrompt(request.text);
  else if (request.kind === 'attachment') trace.attachment = request.attachment;
  else if (request.kind === 'texture') panes.textures.openKey = request.key;
  else if (request.kind === 'step') panes.shader.goTo(request.step);
  else if (request.kind === 'skip') toggleSkip(state, request.calls);
  else if (request.kind === 'edit') addEdit(state, parseEdit(request.edit, request.argument));
  else if (request.kind === 'pixel') model.pickPixel(request.pixel);
}
