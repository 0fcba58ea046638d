// Trial draws go to a device of their own, so that they can touch no pixel, count or limit of the replay.
import { createDevice } from '../../../raster/create-device.js';
import type { Device } from '../../../raster/device.js';
import type { Rect, RenderState, Target, WorkMeter } from '../../../raster/render-state.js';
import type { Surface } from '../../../raster/surface.js';
import type { Context } from '../../../state/index.js';
import { UserError } from '../../../support/errors.js';
import { type Size, sameSize } from '../../../support/geometry.js';
import { LimitError } from '../../../support/limits.js';

const MOST_PIXELS = 1 << 24;
/** A shader's loops stop silently here. */
const TRIAL_WORK: WorkMeter = { remaining: () => 1 << 18, charge: () => {} };

const devices = new WeakMap<Device, TrialDevice>();

export class TrialDevice {
  readonly device = createDevice();
  private readonly surfaces = new Map<string, Surface>();

  /** One surface for each `use`. It is emptied when its size changes. */
  target(use: string, { width, height }: Size): Target {
    const surface = this.surfaces.get(use) ?? this.device.createSurface(width, height);
    this.surfaces.set(use, surface);
    if (!sameSize(surface, { width, height })) this.device.restoreSurface(surface, { width, height, attachments: {} });
    return { surface, buffers: ['back'], colorMask: 0xffffffff, scissor: null };
  }
}

export function trialDeviceOf({ device }: Context): TrialDevice {
  if (!devices.has(device)) devices.set(device, new TrialDevice());
  return devices.get(device) as TrialDevice;
}

/** False where a trial met a limit, which must not fail the command. */
export function withinLimits(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof UserError || error instanceof LimitError) return false;
    throw error;
  }
}

export const fitsTrial = ({ surface, indexed }: Target): boolean =>
  !indexed && surface.width * surface.height <= MOST_PIXELS;

/** The same draw in a picture that is `2 ** halvings` times smaller, with the same levels of its textures. */
export function shrunkState(state: RenderState, halvings: number): RenderState {
  if (halvings === 0) return state;
  const shrink = ({ x, y, width, height }: Rect): Rect => ({
    x: x >> halvings,
    y: y >> halvings,
    width: width >> halvings,
    height: height >> halvings,
  });
  const { viewport, target, units } = state;
  return {
    ...state,
    viewport: { ...viewport, ...shrink(viewport) },
    target: target.scissor ? { ...target, scissor: shrink(target.scissor) } : target,
    units: units.map((unit) => unit && { ...unit, lodBias: unit.lodBias - halvings }),
  };
}

/** The draw's own stages, without the tests that depend on what a buffer holds. */
export function trialState(state: RenderState, target: Target): RenderState {
  const scissored = { ...target, scissor: state.target.scissor };
  return { ...state, target: scissored, depth: null, stencil: null, countSamples: false, work: TRIAL_WORK };
}
