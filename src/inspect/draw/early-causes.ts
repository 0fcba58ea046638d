// Why a call brought no primitive to the rasterizer.
import { GL } from '../../gl/constants.js';
import { modeName } from '../../gl/enums.js';
import { effectsOf } from '../../replay/binding.js';
import { GENERIC_ARRAY, VERTEX_ARRAY } from '../../state/arrays/arrays.js';
import { variableOf } from '../../state/find-variable.js';
import type { Context } from '../../state/index.js';
import { lacksFixedFunction } from '../../state/profile.js';
import { contextName } from '../../state/profiles/refusal.js';
import { escapeControls } from '../../support/escape.js';
import { countOf } from '../../support/wording.js';
import { settingOf } from '../settings.js';
import type { Remark } from './explanation.js';
import type { DrawLog } from './log.js';
import { type CauseKind, type Reason, reason } from './reason.js';

const WARNING_CAUSES: Readonly<Record<string, CauseKind>> = {
  unsupported: 'unsupported',
  'missing-list': 'missing-list',
  'list-nesting': 'missing-list',
  'array-out-of-range': 'no-vertices',
  'short-data': 'no-vertices',
};

function remarkedCause(remarks: readonly Remark[]): Reason | null {
  const error = remarks.find(({ severity }) => severity === 'error');
  if (error) {
    const call = error.compiledAt ?? error.call;
    return { ...reason('error', `call ${call} raises ${error.kind} (${error.reason})`), call };
  }
  const warning = remarks.find(({ kind }) => kind in WARNING_CAUSES);
  return warning ? { ...reason(WARNING_CAUSES[warning.kind], warning.reason), call: warning.call } : null;
}

function emptyCause(gl: Context, name: string, { geometry }: DrawLog): Reason {
  const { draws, source } = effectsOf(name);
  if (source === 'arrays' && lacksFixedFunction(gl.profile))
    return reason('unsupported', `only shaders draw in ${contextName(gl.profile)}, and glrewind runs none there`);
  if (source === 'arrays' && !gl.get(VERTEX_ARRAY.enabled) && !gl.get(GENERIC_ARRAY.enabled, 0)) {
    return reason('no-vertices', 'the draw has no positions', settingOf(gl, GL.VERTEX_ARRAY));
  }
  if (geometry?.count) {
    const given = countOf(geometry.count, 'vertex', 'vertices');
    return reason('no-vertices', `${modeName(geometry.mode)} makes no whole primitive of ${given}`);
  }
  if (draws === 'lists') return reason('no-vertices', 'no call in the list draws anything');
  if (draws === 'accumulation')
    return reason('no-color', 'glAccum writes colours only with GL_RETURN, inside the scissor box');
  if (draws === 'clear') return reason('no-color', 'the call clears no buffer');
  if (source === 'framebuffer')
    return reason(
      'no-color',
      'the blit has no pixel inside both framebuffers and the scissor box, or no buffer that both have',
    );
  if (draws === 'pixels') return reason('no-vertices', 'the image has no pixels');
  return reason(
    'no-vertices',
    source === 'evaluators' ? 'no vertex map is enabled, or the mesh is empty' : 'the draw has no vertices',
  );
}

/** `gl` is the context after the call. */
export function earlyCause(gl: Context | null, name: string, log: DrawLog, remarks: readonly Remark[]): Reason {
  const { draws, source } = effectsOf(name);
  if (!draws && !remarks.some(({ kind }) => kind === 'unsupported')) {
    return reason('not-a-draw', `${escapeControls(name)} is not a call that draws`);
  }
  if (!gl) return reason('no-context', 'no context is current');
  if (gl.openList?.executes === false) {
    const { name: list, madeBy } = gl.openList;
    const text = `the call is only compiled into list ${list}, which glNewList (call ${madeBy}) opened with GL_COMPILE`;
    return { ...reason('compiled', text), call: madeBy };
  }
  const renderMode = log.geometry?.renderMode ?? settingOf(gl, GL.RENDER_MODE);
  if (renderMode.value !== 'GL_RENDER')
    return reason('render-mode', 'selection and feedback draw no pixels', renderMode);
  const remarked = remarkedCause(remarks);
  if (remarked) return remarked;
  // Text is drawn by lists of bitmaps.
  const usesRaster = (draws === 'pixels' && source !== 'framebuffer') || (draws === 'lists' && log.listsPixels);
  if (usesRaster && !gl.get(variableOf(GL.CURRENT_RASTER_POSITION_VALID))) {
    const valid = settingOf(gl, GL.CURRENT_RASTER_POSITION_VALID);
    return reason('raster-position', 'the raster position was clipped, so images and bitmaps are dropped', valid);
  }
  return emptyCause(gl, name, log);
}
