// NaN in a colour that a shader gives, and the line where it arises. The interpreter runs a sample of the fragments.

import type { Device } from '../../../raster/device.js';
import type { RenderState } from '../../../raster/render-state.js';
import { drawnCount, Mode, primitiveSize, type Vertices } from '../../../raster/vertices.js';
import type { ShaderRecord } from '../../../shader/record.js';
import { FragmentOutput, VaryingSlot } from '../../../shader/slots.js';
import type { Context } from '../../../state/index.js';
import { CURRENT_PROGRAM } from '../../../state/programs/object.js';
import { currentExecutable } from '../../../state/programs/use.js';
import type { Point } from '../../../support/geometry.js';
import { contains, wholeRect } from '../../../support/geometry.js';
import { selectVertices } from '../../draw-inputs.js';
import type { Warn } from '../findings.js';
import { trialDeviceOf, trialState } from './trial-device.js';

const PRIMITIVES_SAMPLED = 8;
const FRAGMENTS_SAMPLED = 16;
const LONGEST_QUOTE = 80;
/** Steps that spread points evenly over a square: the inverse powers of the plastic number. */
const SPREAD = [0.7548777, 0.5698403];

/** The positions in the draw of the vertices of some of its primitives. */
function samplePrimitives(vertices: Vertices): number[][] {
  const { mode } = vertices;
  const count = drawnCount(vertices);
  const size = primitiveSize(mode) || (mode < Mode.triangles ? 2 : 3);
  const advance = primitiveSize(mode) || 1;
  const total = Math.floor((count - size) / advance) + 1;
  const primitives: number[][] = [];
  for (let index = 0; index < total; index += Math.ceil(total / PRIMITIVES_SAMPLED)) {
    const corners = Array.from({ length: size }, (_, corner) => index * advance + corner);
    if (mode === Mode.triangleFan || mode === Mode.polygon) corners[0] = 0;
    else if (mode > Mode.triangles && advance === 1 && index % 2 === 1) corners.reverse();
    primitives.push(corners);
  }
  return primitives;
}

const MODES_BY_SIZE = [Mode.points, Mode.points, Mode.lines, Mode.triangles, Mode.quads];

/** Pixels within what clipping and culling leave of a primitive. */
function samplePixels(device: Device, state: RenderState, primitive: Vertices, count: number): Point[] {
  const corners: (readonly number[])[] = [];
  device.capture(state, primitive, {
    point: ({ window }) => corners.push(window),
    line: (from, to) => corners.push(from.window, to.window),
    polygon: (shaded) => corners.push(...shaded.map(({ window }) => window)),
  });
  const pixels = new Map<string, Point>();
  for (let i = 0; i < count && corners.length > 0; i++) {
    const second = 1 + (i % Math.max(1, corners.length - 2));
    const [a, b, c] = [0, second, second + 1].map((corner) => corners[Math.min(corner, corners.length - 1)]);
    const spread = SPREAD.map((step) => (0.33 + i * step) % 1);
    const [u, v] = spread[0] + spread[1] > 1 ? spread.map((share) => 1 - share) : spread;
    const [x, y] = [0, 1].map((axis) => Math.floor(a[axis] + u * (b[axis] - a[axis]) + v * (c[axis] - a[axis])));
    pixels.set(`${x} ${y}`, { x, y });
  }
  return [...pixels.values()].filter((pixel) => contains(wholeRect(state.target.surface), pixel));
}

function givesNanColor({ stage, outputs }: ShaderRecord): boolean {
  const isColor = (slot: number): boolean =>
    stage === 'fragment' ? slot !== FragmentOutput.depth : slot === VaryingSlot.color;
  return outputs.some(({ word, value }) => Number.isNaN(value) && isColor(word >> 2));
}

function fragmentWithNan(device: Device, state: RenderState, primitive: Vertices, pixel: Point): ShaderRecord | null {
  let found: ShaderRecord | null = null;
  device.observe({
    pixel,
    fragment: ({ shader, rejectedBy }) => {
      if (shader && rejectedBy !== 'scissor' && givesNanColor(shader)) found = shader;
    },
  });
  try {
    device.draw({ ...state, target: { ...state.target, scissor: { ...pixel, width: 1, height: 1 } } }, primitive);
  } finally {
    device.observe(null);
  }
  return found;
}

const hasNanInput = ({ inputs }: ShaderRecord): boolean => inputs.some(({ value }) => Number.isNaN(value));

function originText({ stage, steps, sources }: ShaderRecord): string | undefined {
  for (const { position, shown } of steps) {
    const value = shown.find(({ values }) => values.some(Number.isNaN));
    if (!value) continue;
    const text = sources[position.source]?.split('\n')[position.line - 1]?.trim().slice(0, LONGEST_QUOTE);
    return `it arises in ${value.name} at line ${position.line} of the ${stage} shader${text ? ` (${text})` : ''}`;
  }
  return undefined;
}

/** Says whether it warned. */
export function checkShaderColors(gl: Context, given: RenderState, vertices: Vertices, warn: Warn): boolean {
  const trials = trialDeviceOf(gl);
  const { device } = trials;
  const state = trialState(given, trials.target('colors', given.target.surface));
  const primitives = samplePrimitives(vertices);
  const { scissor } = given.target;
  const isInBox = (pixel: Point): boolean => !scissor || contains(scissor, pixel);
  for (const corners of primitives) {
    const primitive = selectVertices(vertices, corners, MODES_BY_SIZE[corners.length]);
    const vertexRecords = (): ShaderRecord[] =>
      corners.flatMap((_, i) => device.recordVertex(state, primitive, i) ?? []);
    const pixels = samplePixels(device, state, primitive, Math.ceil(FRAGMENTS_SAMPLED / primitives.length));
    for (const pixel of pixels.filter(isInBox).slice(0, state.fragmentShader ? undefined : 1)) {
      const record = state.fragmentShader
        ? fragmentWithNan(device, state, primitive, pixel)
        : vertexRecords().find(givesNanColor);
      if (!record) continue;
      const earlier = record.stage === 'fragment' && hasNanInput(record) ? vertexRecords() : [];
      const origin = [...earlier, record].map(originText).find(Boolean) ?? 'it comes from an input';
      const executable = currentExecutable(gl);
      const subject = executable
        ? `program ${gl.get(CURRENT_PROGRAM)} (linked at call ${executable.linkedBy})`
        : `the ${record.stage} program`;
      const fix = 'guard against 0/0, normalize of a zero vector, and sqrt, log or pow of a negative number';
      warn('nan-color', `${subject} gives NaN as a colour, which drivers show differently: ${origin}; ${fix}`);
      return true;
    }
  }
  return false;
}
