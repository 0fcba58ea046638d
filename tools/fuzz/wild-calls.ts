// Calls with arguments of the right kinds and any values: ordinary, extreme and plain wrong.
import { GL } from '../../src/gl/constants.js';
import { enumValue } from '../../src/gl/enums.js';
import { type FunctionInfo, functionInfo, functionNames, type Parameter } from '../../src/gl/functions.js';
import { findEntry } from '../../src/state/index.js';
import type { Value } from '../../src/trace/call.js';
import { findFunction } from '../../src/trace/text/names.js';
import type { Random } from './random.js';

const ENUMS = Object.values(GL).filter((value) => typeof value === 'number');
const ORDINARY_INTEGERS = [0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 4, 8, 16];
const WILD_INTEGERS = [-1, -2, 5, 33, 255, 256, 1025, 4096, 65535, 0x7fffffff, -0x80000000, 0xffffffff, 2 ** 53 - 1];
const ORDINARY_REALS = [0, 1, 1, -1, 0.5, -0.5, 0.25, 0.9, 2, 7];
const WILD_REALS = [-0, 1e-45, 1e-20, 1e5, -1e9, 3e38, -3e38, 1e308, Number.NaN, Infinity, -Infinity];
const ODD_VALUES: readonly (Value | undefined)[] = [
  undefined,
  { kind: 'null' },
  { kind: 'string', value: 'text' },
  { kind: 'float', value: Number.NaN },
  { kind: 'double', value: 2.5 },
  { kind: 'pointer', address: 8 },
  { kind: 'pointer', address: 0xffffffffffffffffn },
  { kind: 'array', elements: [] },
  { kind: 'array', elements: [{ kind: 'null' }, { kind: 'array', elements: [] }] },
  { kind: 'blob', bytes: new Uint8Array(3) },
];

/** Most entry points are forms of a vertex call, which would crowd out the rest. */
export function functionsToFuzz(): FunctionInfo[] {
  const isFrequentForm = (name: string): boolean =>
    /^gl(Vertex|Color|Normal|(Multi)?TexCoord|RasterPos|WindowPos|SecondaryColor|VertexAttribI?)\d/.test(name);
  return functionNames()
    .filter((name) => findEntry(name) && (!isFrequentForm(name) || /[34](f|ub|dv)$/.test(name)))
    .flatMap((name) => functionInfo(name) ?? [])
    .filter(({ name, coreName }) => name === coreName);
}

/** An error's reason often lists the enums that would do, which leads the search past validation. */
export function anyEnum(random: Random, reason = ''): Value {
  const offered = (reason.split(';')[1]?.match(/GL_\w+/g) ?? []).flatMap((name) => enumValue(name) ?? []);
  return { kind: 'int', value: random.pick(offered.length > 0 && !random.oneIn(4) ? offered : ENUMS) };
}

function anyNumber(type: string, random: Random): Value {
  if (type === 'enum') return anyEnum(random);
  if (type === 'bitfield')
    return { kind: 'int', value: random.pick([0x4000, 0x4700, 0xfffff, 3, 1 << random.below(20)]) };
  const wild = random.oneIn(8);
  if (!/float|double|clamp/.test(type))
    return { kind: 'int', value: random.pick(wild ? WILD_INTEGERS : ORDINARY_INTEGERS) };
  return { kind: 'double', value: random.pick(wild ? WILD_REALS : ORDINARY_REALS) };
}

export function anyArgument({ kind, type, length, name }: Parameter, random: Random): Value | undefined {
  if (random.oneIn(60)) return random.pick(ODD_VALUES);
  if (kind === 'number') return anyNumber(type, random);
  if (kind === 'data' || name === 'bitmap') {
    const bytes = random.bytes(random.pick([0, 1, 7, 64, 1024, 4096]));
    return { kind: 'blob', bytes: random.oneIn(2) ? bytes : bytes.map((byte, at) => (at % 4 === 3 ? 0x3f : byte & 3)) };
  }
  const count = length > 0 && !random.oneIn(10) ? length : random.pick([0, 1, 4, 4, 16, 128]);
  const element = (): Value =>
    kind === 'dataArray' ? { kind: 'blob', bytes: random.bytes(16) } : anyNumber(type, random);
  return { kind: 'array', elements: Array.from({ length: count }, element) };
}

const WINDOW_SYSTEM_CALLS = `
  glXChooseVisual glXChooseFBConfig glXGetFBConfigAttrib glXCreateContext glXCreateNewContext glXCreateContextAttribsARB
  glXMakeCurrent glXMakeContextCurrent glXSwapBuffers glXDestroyContext glXCreatePbuffer glXDestroyPbuffer glXUseXFont
  glXCopyContext wglChoosePixelFormat wglSetPixelFormat wglCreateContext wglMakeCurrent wglShareLists wglDeleteContext
  wglSwapBuffers wglCreatePbufferARB wglGetPbufferDCARB wglUseFontBitmapsW wglUseFontOutlinesA CGLChoosePixelFormat
  CGLCreateContext CGLSetCurrentContext CGLSetSurface CGLFlushDrawable CGLDestroyContext CGLCreatePBuffer CGLSetPBuffer
  eglBindAPI eglChooseConfig eglCreateContext eglCreateWindowSurface eglCreatePbufferSurface eglMakeCurrent
  eglSwapBuffers eglDestroySurface eglDestroyContext malloc memcpy`
  .trim()
  .split(/\s+/);

/** Few handles, so that calls meet each other's. */
const WINDOW_SYSTEM_VALUES = [
  ...['1', '1', '0x1', '0x1', '2', '0x2', '&0x1', '0', 'NULL', '-1', '40', '0x7fffffff', '0xffffffffffffffff', 'nan'],
  ...[
    '{4, 5, 12, 1, 0}',
    '{0x8041, 8, 0x8040, -1}',
    '{0x3057, 5, 0x3056}',
    '&{visualid = 1, dwFlags = 1, iPixelType = 1}',
  ],
  'blob(hex "0102")',
];

export function anyWindowSystemCall(random: Random): string {
  const name = random.pick(WINDOW_SYSTEM_CALLS);
  const args = findFunction(name)?.parameterNames.map(() => random.pick(WINDOW_SYSTEM_VALUES));
  return `${name}(${args}) = ${random.pick(WINDOW_SYSTEM_VALUES)}`;
}
