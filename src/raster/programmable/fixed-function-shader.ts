// Texturing, colour sum and fog as a shader, for the draws whose colours do not fit the tuned kernels' bytes.
import { ShaderBuilder, type ShaderOperand } from '../../shader/builder.js';
import type { Shader, ShaderValue } from '../../shader/ir.js';
import { exp2 } from '../../shader/math.js';
import { FragmentOutput, VaryingSlot } from '../../shader/slots.js';
import { CHANNELS } from '../color-format.js';
import type { PixelRectangle } from '../device.js';
import { fogTermsOf } from '../pipeline/fragment-block.js';
import { kernelName } from '../pipeline/kernel-name.js';
import { AXES } from '../pipeline/sampler-key.js';
import { type EnvironmentKey, environmentKeyOf, textureFunctionOf } from '../pipeline/texture-functions.js';
import { usesSecondaryColor } from '../pipeline/vertex-key.js';
import type { BaseFormat, BoundShader, CombineArgument, Combiner, Fog, RenderState } from '../render-state.js';
import type { Texture, TextureImage, TextureKind } from '../texture.js';

interface TexturingKey {
  readonly unit: number;
  readonly kind: TextureKind;
  readonly format: BaseFormat;
  readonly shadow: boolean;
  readonly environment: EnvironmentKey | null;
}

interface FixedFunctionKey {
  readonly units: readonly TexturingKey[];
  readonly colorSum: boolean;
  readonly fog: Fog['mode'] | null;
  /** ARB_color_buffer_float: whether every stage's inputs and results are clamped. */
  readonly clamps: boolean;
  /** The primary colour is a pixel rectangle's, which the first sampler has. */
  readonly pixels: boolean;
}

type Color = readonly ShaderValue[];

/** The uniform words. Each enabled unit has a colour. */
const Word = { fogColor: 0, fogScale: 4, fogBias: 5, pixelCorner: 6, pixelZoom: 8, unitColors: 10 } as const;

const IMPLICIT = { kind: 'implicit', bias: null } as const;

class FixedFunctionBuilder {
  private readonly b = new ShaderBuilder('fragment');
  /** A line for each stage stands for the source that a debugger shows. */
  private readonly lines: string[] = [];

  constructor(private readonly key: FixedFunctionKey) {}

  build(): Shader {
    const { b, key } = this;
    b.reserveUniforms(Word.unitColors + 4 * key.units.length);
    let color = this.texture(this.shown('primary colour', key.pixels ? this.pixel() : this.input(VaryingSlot.color)));
    if (key.colorSum) color = this.shown('colour sum', this.colorSum(color));
    if (key.fog) color = this.shown(`${key.fog} fog`, this.fog(key.fog, color));
    for (const i of CHANNELS) b.output(FragmentOutput.color, i, color[i]);
    return b.finish([this.lines.join('\n')]);
  }

  private shown(name: string, values: Color): Color {
    this.b.note({ source: 0, line: this.lines.push(name), column: 1 }, [{ name, type: 'vec4', values }]);
    return values;
  }

  private saturated(value: ShaderValue): ShaderValue {
    return this.b.op('min', 1, this.b.op('max', 0, value));
  }

  private limited(value: ShaderValue): ShaderValue {
    return this.key.clamps ? this.saturated(value) : value;
  }

  private input(slot: number): Color {
    return CHANNELS.map((i) => this.limited(this.b.input(slot, i)));
  }

  private uniformColor(word: number): Color {
    return CHANNELS.map((i) => this.limited(this.b.uniform('float', word + i)));
  }

  /** `a` by `weight`, and `c` by the rest. */
  private mix(a: ShaderValue, c: ShaderValue, weight: ShaderValue): ShaderValue {
    const { b } = this;
    return b.op('add', b.op('mul', a, weight), b.op('mul', c, b.op('sub', 1, weight)));
  }

  private pixel(): Color {
    const { b } = this;
    const along = (axis: number): ShaderValue => {
      const distance = b.op('sub', b.input(VaryingSlot.position, axis), b.uniform('float', Word.pixelCorner + axis));
      return b.op('div', distance, b.uniform('float', Word.pixelZoom + axis));
    };
    const sampler = b.samplers.push({ target: 'rectangle', shadow: false, result: 'float' }) - 1;
    const color = b.sample({
      sampler,
      coordinates: [along(0), along(1)],
      reference: null,
      level: IMPLICIT,
      offset: null,
    });
    return color.map((value) => this.limited(value));
  }

  private sample({ unit, kind, shadow }: TexturingKey): Color {
    const { b } = this;
    const given = (axis: number): ShaderValue => b.input(VaryingSlot.texCoord + unit, axis);
    const projected = (axis: number): ShaderValue =>
      kind === 'cube' ? given(axis) : b.op('div', given(axis), given(3));
    const texel = b.sample({
      sampler: b.samplers.push({ target: kind, shadow, result: 'float' }) - 1,
      coordinates: CHANNELS.slice(0, kind === 'cube' ? 3 : AXES[kind]).map(projected),
      reference: shadow ? projected(2) : null,
      level: IMPLICIT,
      offset: null,
    });
    return this.shown(
      `texel of unit ${unit}`,
      texel.map((value) => this.limited(value)),
    );
  }

  private texture(primary: Color): Color {
    const { b, key } = this;
    const texels = new Map(key.units.map((each) => [each.unit, this.sample(each)]));
    const zero = CHANNELS.map(() => b.constant('float', 0));
    return key.units.reduce((previous, { unit, format, environment }, place) => {
      if (!environment) return previous;
      const named = { primary, previous, zero, constant: this.uniformColor(Word.unitColors + 4 * place) };
      const operand = ({ source, alpha, invert }: CombineArgument, i: number): ShaderValue => {
        const value = (typeof source === 'number' ? (texels.get(source) as Color) : named[source])[alpha ? 3 : i];
        return invert ? b.op('sub', 1, value) : value;
      };
      const { rgb, alpha } = textureFunctionOf(environment, format, unit);
      const combine = (combiner: Combiner, i: number): ShaderValue =>
        this.limited(b.op('mul', this.unscaled(combiner, i, operand), combiner.scale));
      return this.shown(
        `unit ${unit}: ${environment.mode}`,
        CHANNELS.map((i) => combine(i === 3 ? alpha : rgb, i)),
      );
    }, primary);
  }

  private unscaled(
    { func, args }: Combiner,
    i: number,
    operand: (of: CombineArgument, i: number) => ShaderValue,
  ): ShaderValue {
    const { b } = this;
    const [add, sub, mul] = (['add', 'sub', 'mul'] as const).map(
      (op) => (x: ShaderOperand, y: ShaderOperand) => b.op(op, x, y),
    );
    if (func === 'dot3Rgb' || func === 'dot3Rgba') {
      const products = [0, 1, 2].map((k) => mul(sub(operand(args[0], k), 0.5), sub(operand(args[1], k), 0.5)));
      return mul(
        products.reduce((sum, term) => add(sum, term)),
        4,
      );
    }
    const [w, x, y, z] = args.map((argument) => operand(argument, i));
    const formulas = {
      replace: () => w,
      modulate: () => mul(w, x),
      add: () => add(w, x),
      addSigned: () => sub(add(w, x), 0.5),
      interpolate: () => this.mix(w, x, y),
      subtract: () => sub(w, x),
      modulateAdd: () => add(mul(w, y), x),
      modulateSignedAdd: () => sub(add(mul(w, y), x), 0.5),
      modulateSubtract: () => sub(mul(w, y), x),
      addProducts: () => add(mul(w, x), mul(y, z)),
      addProductsSigned: () => sub(add(mul(w, x), mul(y, z)), 0.5),
    };
    return formulas[func]();
  }

  private colorSum(color: Color): Color {
    const secondary = this.input(VaryingSlot.secondaryColor);
    return color.map((value, i) => (i === 3 ? value : this.limited(this.b.op('add', value, secondary[i]))));
  }

  private fog(mode: Fog['mode'], color: Color): Color {
    const { b } = this;
    const scaled = b.op('mul', b.input(VaryingSlot.fogCoord, 0), b.uniform('float', Word.fogScale));
    const factor =
      mode === 'linear'
        ? b.op('add', scaled, b.uniform('float', Word.fogBias))
        : exp2(b, mode === 'exp' ? scaled : b.op('neg', b.op('mul', scaled, scaled)));
    const [weight, fogColor] = [this.saturated(factor), this.uniformColor(Word.fogColor)];
    return color.map((value, i) => (i === 3 ? value : this.mix(value, fogColor[i], weight)));
  }
}

function keyOf(state: RenderState, pixels: boolean): FixedFunctionKey {
  const units = state.units.flatMap((stage, unit): TexturingKey[] => {
    if (!stage) return [];
    const { kind, format, depth } = stage.texture;
    const environment = stage.environment && environmentKeyOf(stage.environment);
    return [{ unit, kind, format, shadow: Boolean(depth?.compare), environment }];
  });
  return {
    units,
    colorSum: usesSecondaryColor(state),
    fog: state.fog?.mode ?? null,
    clamps: !state.target.unclamped,
    pixels,
  };
}

function textureOfPixels(image: TextureImage): Texture {
  return {
    kind: 'rectangle',
    format: 'rgba',
    stored: { encoding: 'float', bits: [32, 32, 32, 32] },
    levels: [[image]],
    wrap: ['clampToEdge', 'clampToEdge', 'clampToEdge'],
    magFilter: 'nearest',
    minFilter: 'nearest',
    mipFilter: null,
    minLod: 0,
    maxLod: 0,
    maxAnisotropy: 1,
    borderColor: [0, 0, 0, 0],
    depth: null,
  };
}

/** The same key gives the same object, by which kernels are found. */
const shaders = new Map<string, Shader>();

/** The fragment stage that does what fixed function would in this state. */
export function fixedFunctionStage(state: RenderState, pixels?: PixelRectangle): BoundShader {
  const key = keyOf(state, pixels !== undefined);
  const name = kernelName('fixed function', key);
  const shader = shaders.get(name) ?? new FixedFunctionBuilder(key).build();
  shaders.set(name, shader);
  const textures = state.units.filter((stage) => stage !== null);
  const floats = new Float32Array(shader.uniformWords);
  if (state.fog) floats.set([...state.fog.color, ...fogTermsOf(state.fog)], Word.fogColor);
  for (const [place, { environment }] of textures.entries())
    floats.set(environment?.color ?? [], Word.unitColors + 4 * place);
  if (pixels) floats.set([pixels.x, pixels.y, pixels.zoomX, pixels.zoomY], Word.pixelCorner);
  const first = pixels?.floats ? [{ texture: textureOfPixels(pixels.floats), lodBias: 0 }] : [];
  return { shader, uniforms: new Int32Array(floats.buffer), textures: [...first, ...textures] };
}
