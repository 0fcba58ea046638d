// The calls that give one piece of state a value, and change nothing else. State goes by its name in a dump.
import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { type AnyVariable, type Context, STATE_VARIABLES, type StateItem, type ValueType } from '../../state/index.js';
import { EXECUTABLES } from '../../state/programs/executable.js';
import { knownLocationOf, uniformNamed } from '../../state/programs/locations.js';
import { sameValue } from '../../state/table.js';
import { namedTexture } from '../../state/textures/bindings.js';
import { PARAMETERS } from '../../state/textures/parameter-table.js';
import { TARGETS } from '../../state/textures/targets.js';
import { shortestFloat } from '../../trace/text/numbers.js';

type StateValue = StateItem['value'];

/** Each call, with the state that its arguments set. */
const PLAIN_SETTERS = `glActiveTexture ACTIVE_TEXTURE, glClientActiveTexture CLIENT_ACTIVE_TEXTURE, glMatrixMode MATRIX_MODE,
  glBindVertexArray VERTEX_ARRAY_BINDING, glUseProgram CURRENT_PROGRAM, glColor4f CURRENT_COLOR, glIndexf CURRENT_INDEX,
  glNormal3f CURRENT_NORMAL, glFogCoordf CURRENT_FOG_COORDINATE, glEdgeFlag EDGE_FLAG, glViewport VIEWPORT,
  glDepthRange DEPTH_RANGE, glColorMaterial COLOR_MATERIAL_FACE COLOR_MATERIAL_PARAMETER, glBlendColor BLEND_COLOR,
  glBlendFuncSeparate BLEND_SRC BLEND_DST BLEND_SRC_ALPHA BLEND_DST_ALPHA, glLogicOp LOGIC_OP_MODE,
  glBlendEquationSeparate BLEND_EQUATION BLEND_EQUATION_ALPHA, glAlphaFunc ALPHA_TEST_FUNC ALPHA_TEST_REF,
  glDepthFunc DEPTH_FUNC, glDepthMask DEPTH_WRITEMASK, glActiveStencilFaceEXT ACTIVE_STENCIL_FACE_EXT,
  glClearColor COLOR_CLEAR_VALUE, glClearIndex INDEX_CLEAR_VALUE, glClearDepth DEPTH_CLEAR_VALUE,
  glClearStencil STENCIL_CLEAR_VALUE, glClearAccum ACCUM_CLEAR_VALUE, glScissor SCISSOR_BOX, glDrawBuffer DRAW_BUFFER,
  glReadBuffer READ_BUFFER, glIndexMask INDEX_WRITEMASK, glColorMask COLOR_WRITEMASK, glShadeModel SHADE_MODEL,
  glLineWidth LINE_WIDTH, glLineStipple LINE_STIPPLE_REPEAT LINE_STIPPLE_PATTERN, glListBase LIST_BASE,
  glSampleCoverage SAMPLE_COVERAGE_VALUE SAMPLE_COVERAGE_INVERT, glPointSize POINT_SIZE, glCullFace CULL_FACE_MODE,
  glFrontFace FRONT_FACE, glPolygonOffset POLYGON_OFFSET_FACTOR POLYGON_OFFSET_UNITS, glPixelZoom ZOOM_X ZOOM_Y,
  glStencilFuncSeparate(GL_FRONT STENCIL_FUNC STENCIL_REF STENCIL_VALUE_MASK, glStencilMaskSeparate(GL_FRONT STENCIL_WRITEMASK,
  glStencilOpSeparate(GL_FRONT STENCIL_FAIL STENCIL_PASS_DEPTH_FAIL STENCIL_PASS_DEPTH_PASS,
  glStencilFuncSeparate(GL_BACK STENCIL_BACK_FUNC STENCIL_BACK_REF STENCIL_BACK_VALUE_MASK,
  glStencilOpSeparate(GL_BACK STENCIL_BACK_FAIL STENCIL_BACK_PASS_DEPTH_FAIL STENCIL_BACK_PASS_DEPTH_PASS,
  glStencilMaskSeparate(GL_BACK STENCIL_BACK_WRITEMASK, glBindBuffer(GL_ARRAY_BUFFER ARRAY_BUFFER_BINDING,
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER ELEMENT_ARRAY_BUFFER_BINDING, glBindBuffer(GL_PIXEL_PACK_BUFFER PIXEL_PACK_BUFFER_BINDING,
  glBindBuffer(GL_PIXEL_UNPACK_BUFFER PIXEL_UNPACK_BUFFER_BINDING, glBindFramebuffer(GL_DRAW_FRAMEBUFFER DRAW_FRAMEBUFFER_BINDING,
  glBindFramebuffer(GL_READ_FRAMEBUFFER READ_FRAMEBUFFER_BINDING, glBindRenderbuffer(GL_RENDERBUFFER RENDERBUFFER_BINDING`;

/** Calls that take the state's own name. One that ends in `*` has a form for each type. */
const NAMING_SETTERS: readonly (readonly [RegExp, string])[] = [
  [/_HINT/, 'glHint'],
  [/^GL_FOG_(?!.*ARRAY)/, 'glFog*'],
  [/^GL_LIGHT_MODEL_/, 'glLightModel*'],
  [/^GL_POINT_(SIZE_M|FADE|DISTANCE|SPRITE_COORD)/, 'glPointParameter*'],
  [/^GL_(UN)?PACK_/, 'glPixelStore*'],
  [/^GL_CLAMP_\w+_COLOR/, 'glClampColor'],
  [/^GL_(MAP_(COLOR|STENCIL)|INDEX_(SHIFT|OFFSET)|(RED|GREEN|BLUE|ALPHA|DEPTH)_(SCALE|BIAS))$/, 'glPixelTransfer*'],
];

const ENVIRONMENT_TARGETS: Readonly<Record<string, string>> = {
  GL_COORD_REPLACE: 'GL_POINT_SPRITE',
  GL_TEXTURE_LOD_BIAS: 'GL_TEXTURE_FILTER_CONTROL',
};

/** GL multiplies these by the modelview matrix. */
const IN_EYE_SPACE = /^GL_(POSITION|SPOT_DIRECTION|EYE_PLANE|CLIP_PLANE_EQUATION)$/;

/** GL names only six clip planes. */
const registryName = (name: string): string => name.replace(/GL_CLIP_PLANE([67])/, 'GL_CLIP_DISTANCE$1');

let variables: Map<string, readonly [AnyVariable, number]> | undefined;

function variableNamed(name: string): readonly [AnyVariable, number] | undefined {
  variables ??= new Map(
    STATE_VARIABLES.filter(({ type, spec }) => type !== 'opaque' && !spec.implementation).flatMap((variable) =>
      Array.from({ length: variable.count }, (_, i) => [variable.name(i), [variable, i] as const] as const),
    ),
  );
  return variables.get(name);
}

function wordsOf(value: StateValue, type: ValueType): string[] {
  return [value].flat().map((each) => {
    const number = Number(each);
    if (type === 'boolean') return number ? 'GL_TRUE' : 'GL_FALSE';
    if (type === 'enum') return number === 0 ? '0' : enumName(number);
    if (type === 'mask') return `0x${(number >>> 0).toString(16)}`;
    return String(Math.fround(number) === number && type !== 'int' ? shortestFloat(number) : number);
  });
}

const braced = (words: readonly string[]): string => `{${words.join(', ')}}`;

function typedCall(name: string, selectors: readonly string[], value: StateValue, type: ValueType): string {
  const words = wordsOf(value, type);
  const suffix = Array.isArray(value) ? 'fv' : ['float', 'normalized', 'color'].includes(type) ? 'f' : 'i';
  return `${name.replace('*', suffix)}(${[...selectors, Array.isArray(value) ? braced(words) : words[0]].join(', ')})`;
}

class SetterSpeller {
  /** `wanted` has the values of other state that is to change too, for a call that sets several things at once. */
  constructor(
    private readonly gl: Context,
    private readonly wanted: ReadonlyMap<string, StateValue>,
  ) {}

  spell(name: string, value: StateValue): string[] | null {
    const [, base, inBrackets = ''] = /^(\w+)(?:\[(.*)\])?$/s.exec(registryName(name)) ?? [];
    const found = variableNamed(name);
    if (found) {
      const calls = this.ofVariable(found[0], name, base, inBrackets.split(','), value);
      return calls && (IN_EYE_SPACE.test(base) ? this.inEyeSpace(calls) : calls);
    }
    if (typeof value === 'string' || base === undefined) return null;
    if (base === 'GL_UNIFORM') return this.ofUniform(inBrackets, value);
    return this.ofTextureParameter(base, inBrackets, value);
  }

  private present(name: string): StateValue {
    const [variable, instance] = variableNamed(name) as readonly [AnyVariable, number];
    return this.gl.peek(variable, instance) as StateValue;
  }

  /** Makes the calls while a selector, such as the active unit, has another value. */
  private selecting(selector: string, call: string, word: string, calls: readonly string[]): string[] {
    const [present] = wordsOf(
      this.present(selector),
      (variableNamed(selector) as readonly [AnyVariable, number])[0].type,
    );
    return present === word ? [...calls] : [`${call}${word})`, ...calls, `${call}${present})`];
  }

  private onUnit(unit: string, ...calls: string[]): string[] {
    return unit.startsWith('GL_TEXTURE') ? this.selecting('GL_ACTIVE_TEXTURE', 'glActiveTexture(', unit, calls) : calls;
  }

  private onMatrix(mode: string, ...calls: string[]): string[] {
    return this.selecting('GL_MATRIX_MODE', 'glMatrixMode(', mode, calls);
  }

  private inEyeSpace(calls: readonly string[]): string[] {
    return this.onMatrix('GL_MODELVIEW', 'glPushMatrix()', 'glLoadIdentity()', ...calls, 'glPopMatrix()');
  }

  private ofVariable(
    variable: AnyVariable,
    name: string,
    base: string,
    [first, second]: string[],
    value: StateValue,
  ): string[] | null {
    const { type, enable, spec } = variable;
    const words = wordsOf(value, type);
    const verb = value ? 'glEnable' : 'glDisable';
    if (enable && spec.query) return [`${verb}VertexAttribArray(${first})`];
    if (enable === 'client') {
      const calls = [`${verb}ClientState(${base})`];
      return first ? this.selecting('GL_CLIENT_ACTIVE_TEXTURE', 'glClientActiveTexture(', first, calls) : calls;
    }
    if (enable) return this.onUnit(first, `${verb}(${base})`);
    if (type === 'matrix') {
      const mode = first.startsWith('GL_MATRIX') ? first : base.replace('_MATRIX', '');
      return this.onUnit(first, ...this.onMatrix(mode, `glLoadMatrixd(${braced(words)})`));
    }
    switch (spec.query) {
      case 'glGetLight':
      case 'glGetMaterial':
        return [typedCall(`${spec.query.replace('Get', '')}*`, [first, base], value, type)];
      case 'glGetTexGen':
        return this.onUnit(first, typedCall('glTexGen*', [second, base], value, type));
      case 'glGetTexEnv':
        return this.onUnit(
          first,
          typedCall('glTexEnv*', [ENVIRONMENT_TARGETS[base] ?? 'GL_TEXTURE_ENV', base], value, type),
        );
      case 'glGetClipPlane':
        return [`glClipPlane(${first}, ${braced(words)})`];
      case 'glGetProgramivARB':
        return [`glBindProgramARB(${first}, ${words})`];
      case 'glGetProgramEnvParameter':
        return [`glProgramEnvParameter4fARB(${first}, ${second}, ${words.join(', ')})`];
    }
    const target = TARGETS.find(({ binding }) => binding === variable.pname)?.target;
    if (target) return this.onUnit(first, `glBindTexture(${enumName(target)}, ${words})`);
    switch (variable.pname) {
      case GL.CURRENT_TEXTURE_COORDS:
        return [`glMultiTexCoord4f(${first}, ${words.join(', ')})`];
      case GL.CURRENT_SECONDARY_COLOR:
        return [`glSecondaryColor3f(${words.slice(0, 3).join(', ')})`];
      case GL.POLYGON_MODE:
        return [`glPolygonMode(GL_FRONT, ${words[0]})`, `glPolygonMode(GL_BACK, ${words[1]})`];
    }
    if (first !== '') return null;
    const naming = NAMING_SETTERS.find(([pattern]) => pattern.test(name));
    return naming ? [typedCall(naming[1], [name], value, type)] : this.plain(name, value);
  }

  private plain(name: string, value: StateValue): string[] | null {
    const rows = PLAIN_SETTERS.split(',').map((row) => row.trim().split(' '));
    const [call, ...set] = rows.find((row) => row.includes(name.slice('GL_'.length))) ?? [];
    if (call === undefined) return null;
    const args = set.flatMap((short) => {
      const each = `GL_${short}`;
      const { type } = (variableNamed(each) as readonly [AnyVariable, number])[0];
      return wordsOf(each === name ? value : (this.wanted.get(each) ?? this.present(each)), type);
    });
    return [`${call}${call.includes('(') ? ', ' : '('}${args.join(', ')})`];
  }

  private ofTextureParameter(base: string, label: string, value: StateValue): string[] | null {
    const parameter = Object.values(PARAMETERS).find(({ pname }) => enumName(pname) === base);
    const [, kind, name = '0'] = /^(?:default (\w+) texture|texture (\d+))$/.exec(label) ?? [];
    const target = kind
      ? TARGETS.find((each) => each.kind === kind)
      : TARGETS[namedTexture(this.gl, Number(name))?.target ?? -1];
    if (!parameter || !target) return null;
    const type = parameter.type === 'enum' || parameter.type === 'boolean' ? parameter.type : 'float';
    const call = typedCall('glTexParameter*', [enumName(target.target), base], value, type);
    const binding = `${enumName(target.binding)}[${enumName(this.present('GL_ACTIVE_TEXTURE') as number)}]`;
    return this.selecting(binding, `glBindTexture(${enumName(target.target)}, `, name, [call]);
  }

  private ofUniform(label: string, value: StateValue): string[] | null {
    const [, program, name = ''] = /^program (\d+), (.*)$/s.exec(label) ?? [];
    const executable = this.gl.shared.objects(EXECUTABLES).get(Number(program));
    const element = executable && uniformNamed(executable.layout, name);
    if (!executable || !element) return null;
    const { component, rows, columns } = element.uniform.declared.type;
    const known = knownLocationOf(executable, element);
    // A location that the trace never asked for gets a number that no driver gives.
    const location = known ?? UNASKED_LOCATIONS + element.uniform.firstElement + element.element;
    const asking = known === undefined ? [`glGetUniformLocation(${program}, "${name}") = ${location}`] : [];
    const values = braced(wordsOf(value, component === 'float' ? 'float' : 'int'));
    const suffix = component === 'float' ? 'f' : component === 'uint' ? 'ui' : 'i';
    const call =
      columns > 1
        ? `glUniformMatrix${columns === rows ? rows : `${columns}x${rows}`}fv(${location}, 1, GL_FALSE, ${values})`
        : `glUniform${rows}${suffix}v(${location}, 1, ${values})`;
    return [...asking, ...this.selecting('GL_CURRENT_PROGRAM', 'glUseProgram(', program, [call])];
  }
}

const UNASKED_LOCATIONS = 1 << 28;

/** As a text trace has them. They suit the present state of `gl`. Null for what no such calls can set. */
export function callsThatSet(
  gl: Context,
  name: string,
  value: StateValue,
  alsoWanted: ReadonlyMap<string, StateValue> = new Map(),
): string[] | null {
  const found = variableNamed(name);
  if (found && sameValue(gl.peek(...found), value)) return [];
  return gl.readingFor(null, () => new SetterSpeller(gl, alsoWanted).spell(name, value));
}

/** Those that give it its present `value` again, after `callsThatSet` has changed it. */
export function callsThatRestore(gl: Context, name: string, value: StateValue): string[] | null {
  return gl.readingFor(null, () => new SetterSpeller(gl, new Map()).spell(name, value));
}
