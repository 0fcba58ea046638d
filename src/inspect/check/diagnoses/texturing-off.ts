// Draws that are set up to be textured, but for one switch.
import { enumName } from '../../../gl/enums.js';
import { type RenderState, TEXTURE_UNITS } from '../../../raster/render-state.js';
import type { Texture } from '../../../raster/texture.js';
import { Attribute, Mode, type Vertices } from '../../../raster/vertices.js';
import { knows } from '../../../state/excerpt.js';
import type { Context } from '../../../state/index.js';
import { BINDINGS, boundTexture, ENABLES } from '../../../state/textures/bindings.js';
import type { TextureObject } from '../../../state/textures/object.js';
import { enabledTexture } from '../../../state/textures/render-units.js';
import { TARGETS } from '../../../state/textures/targets.js';
import { selectedUnits } from '../../../state/units.js';
import { hasAttribute, writesColors } from '../../draw-inputs.js';
import type { Warn } from '../findings.js';
import { COORDINATE_ARRAY, givesCoordinates, isArrayDraw, placeOf, valueIn } from './draw-facts.js';

/** Programs keep texturing on by binding a small plain texture. */
const LARGEST_PLAIN = 64 * 64;

const plainTextures = new WeakMap<Texture, boolean>();

function isPlain(texture: Texture): boolean {
  return valueIn(plainTextures, texture, () => {
    const [[image]] = texture.levels;
    if (image.width * image.height * image.depth > LARGEST_PLAIN) return false;
    const { texels } = image;
    return texels.length === 1 || texels.every((texel) => texel === 0xffffffff);
  });
}

const sourceText = (call: number): string => (call < 0 ? 'never enabled' : `call ${call}`);

/** It stands for one texture while the name is not deleted. */
const keyOf = ({ name, target, madeBy }: TextureObject): number => (name === 0 ? -1 - target : name + madeBy * 4096);

interface PendingWarning {
  readonly call: number;
  readonly switchedBy: number;
  readonly reason: string;
}

export class TexturingChecks {
  /** The last frame in which each texture was applied. */
  private readonly applied = new Map<number, number>();
  /** The first draw of this frame that left each texture out. */
  private readonly pending = new Map<number, PendingWarning>();
  /** The first draw after texturing was switched off. It counts if the whole trace applies no texture. */
  private neverApplied: PendingWarning | null = null;
  private lastUnits: RenderState['units'] | null = null;
  private lastDraw = -1;
  private lastBegin = -1;
  private lastEnd = -1;
  private lastAttributes = 0;
  private hasChanged = true;
  private frame = 0;

  constructor(private readonly warn: Warn) {}

  drawn(gl: Context, state: RenderState, vertices: Vertices): void {
    const { units } = state;
    if (!state.fragmentShader && !gl.colorIndex) {
      if (units !== this.lastUnits) this.noteApplied(gl, units);
      if (!state.vertexShader && writesColors(state)) this.checkUnits(gl, state, vertices);
    }
    this.lastDraw = gl.traceCallNo;
    if (!hasAttribute(vertices, Attribute.texCoord) || isArrayDraw(gl)) return;
    this.lastBegin = gl.immediate.beginCall;
    this.lastEnd = gl.callNo;
  }

  /** Before a variable of texturing or of the arrays is written. */
  changed(): void {
    this.hasChanged = true;
  }

  /** A texture that the frame applies elsewhere was left out on purpose, as for a shadow or an outline. */
  frameEnded(): void {
    const told = new Set<number>();
    for (const [key, { call, switchedBy, reason }] of this.pending) {
      if (this.applied.get(key) === this.frame || told.has(switchedBy)) continue;
      told.add(switchedBy);
      this.warn('texturing-off', reason, call);
    }
    this.pending.clear();
    this.lastUnits = null;
    this.hasChanged = true;
    this.frame++;
  }

  finish(): void {
    if (this.neverApplied && this.applied.size === 0)
      this.warn('texturing-off', this.neverApplied.reason, this.neverApplied.call);
  }

  private noteApplied(gl: Context, units: RenderState['units']): void {
    this.lastUnits = units;
    for (let unit = 0; unit < units.length; unit++) {
      const object = units[unit] && enabledTexture(gl, unit);
      if (object) this.applied.set(keyOf(object), this.frame);
    }
  }

  private checkUnits(gl: Context, state: RenderState, vertices: Vertices): void {
    // Draw after draw comes in the same state, and with the same verdict.
    const isAsBefore = !this.hasChanged && vertices.attributes === this.lastAttributes;
    if (isAsBefore && !state.units.some(Boolean)) return;
    this.hasChanged = false;
    this.lastAttributes = vertices.attributes;
    const count = Math.min(selectedUnits(gl), TEXTURE_UNITS);
    for (let unit = 0; unit < count; unit++) {
      if (!state.units[unit]) this.checkSwitch(gl, state, vertices, unit);
      else if (!hasAttribute(vertices, Attribute.texCoord + unit)) this.checkCoordinates(gl, state, vertices, unit);
    }
  }

  private checkSwitch(gl: Context, state: RenderState, vertices: Vertices, unit: number): void {
    if (!givesCoordinates(gl, vertices, unit) || state.stencil || state.polygon.frontMode !== 'fill') return;
    for (const target of TARGETS) {
      const [enable, binding] = [ENABLES[target.index], BINDINGS[target.index]];
      const object = boundTexture(gl, target, unit);
      if (object.images.length === 0 || gl.get(enable, unit) || this.pending.has(keyOf(object))) continue;
      const [switchedBy, boundBy] = [gl.writerOf(enable, unit), gl.writerOf(binding, unit)];
      const isBoundForIt = boundBy > Math.max(this.lastDraw, switchedBy);
      const wasJustApplied = this.applied.get(keyOf(object)) === this.frame - 1;
      // Shared geometry often carries coordinates for further units that this pass has no use for.
      const wasNeverOn = switchedBy < 0 && !state.units.some(Boolean);
      const isEvident = wasNeverOn || isBoundForIt || wasJustApplied;
      if (!(isEvident || (this.applied.size === 0 && !this.neverApplied)) || !knows(gl, switchedBy, boundBy)) continue;
      const name = enumName(target.target);
      const bound = `${placeOf(object, unit)} is bound${boundBy < 0 ? '' : ` (call ${boundBy})`}`;
      const fault = `${bound} and the draw has texture coordinates, but ${name} is off (${sourceText(switchedBy)})`;
      const fix = `call glEnable(${name})${unit > 0 ? ` while GL_TEXTURE${unit} is active` : ''}`;
      const warning = { call: gl.traceCallNo, switchedBy, reason: `${fault}, so it is not applied; ${fix}` };
      if (isEvident) this.pending.set(keyOf(object), warning);
      else this.neverApplied = warning;
    }
  }

  private checkCoordinates(gl: Context, state: RenderState, vertices: Vertices, unit: number): void {
    const applied = state.units[unit];
    if (!applied?.environment || vertices.mode === Mode.points || !isArrayDraw(gl)) return;
    if (state.texCoords[unit]?.generate.some(Boolean)) return;
    const object = enabledTexture(gl, unit);
    const switchedBy = gl.listDepth > 0 ? -1 : gl.writerOf(COORDINATE_ARRAY, unit);
    // An enabled array without data has a warning of its own.
    if (!object || (gl.listDepth === 0 && gl.get(COORDINATE_ARRAY, unit)) || !knows(gl, switchedBy)) return;
    // One coordinate for the whole draw is meant where the program has just given it.
    const given = gl.writers[Attribute.texCoord + unit];
    if (given > Math.min(this.lastDraw, gl.writerOf(BINDINGS[object.target], unit)) && !this.isOfLastDraw(given))
      return;
    if (isPlain(applied.texture)) return;
    const source = gl.listDepth > 0 ? `when call ${gl.callNo} was compiled` : sourceText(switchedBy);
    const fault = `${placeOf(object, unit)} is applied, but GL_TEXTURE_COORD_ARRAY is off (${source})`;
    const fix = `call glEnableClientState(GL_TEXTURE_COORD_ARRAY)${unit > 0 ? ` after glClientActiveTexture(GL_TEXTURE${unit})` : ''}`;
    this.warn('no-texcoord-array', `${fault}, so the whole draw gets one texel; ${fix}, or switch texturing off`);
  }

  /** Whether a call lies within the last glBegin and glEnd, and so was meant for that draw. */
  private isOfLastDraw(call: number): boolean {
    return call > this.lastBegin && call < this.lastEnd;
  }
}
