// GLX: X11's window system.
import { GL } from '../../gl/constants.js';
import type { Attachment } from '../../raster/surface.js';
import type { Call, Value } from '../../trace/call.js';
import { type Attributes, attributesOf, elementsOf, handleOf, memberOf, NO_HANDLE } from '../values.js';
import { copyToFront, rectAt } from './buffer-copies.js';
import {
  configName,
  createContext,
  createPbuffer,
  destroyContext,
  destroyDrawable,
  handleAt,
  learnAttribute,
  makeCurrent,
  resultHandle,
  returnedError,
  swapOf,
  type WindowApi,
  type WindowCommand,
} from './commands.js';
import { profileOf } from './context-attributes.js';
import {
  accumulationSize,
  alphaSize,
  buffering,
  depthSize,
  type FormatKeys,
  formatOf,
  NOTHING_ASKED,
  stencilSize,
} from './format-facts.js';
import { bindTexImage, type TextureKeys, textureAttributesOf } from './texture-binding.js';
import type { WindowSystem } from './window-system.js';

const DONT_CARE = -1;
const RGBA_BIT = 1;
const COLOR_INDEX_TYPE = 0x8015;
const RENDER_TYPE = 0x8011;
const PBUFFER_WIDTH = 0x8041;
const PBUFFER_HEIGHT = 0x8040;
/** GLX_USE_GL, GLX_RGBA, GLX_DOUBLEBUFFER and GLX_STEREO have no value in `glXChooseVisual`. */
const VISUAL_SWITCHES = [1, 4, 5, 6];
const Y_INVERTED = 0x20d4;

const TEXTURE_KEYS: TextureKeys = {
  format: 0x20d5,
  target: 0x20d6,
  mipmap: 0x20d7,
  rgb: 0x20d9,
  targets: { 8411: GL.TEXTURE_1D, 8413: GL.TEXTURE_RECTANGLE },
};
/** From GLX_FRONT_LEFT_EXT on. There is no right eye. */
const FIRST_BUFFER = 0x20de;
const BUFFERS: readonly Attachment[] = ['front', 'front', 'back', 'back', 'aux0', 'aux1', 'aux2', 'aux3'];

const KEYS: FormatKeys = {
  4: (rgba) => ({ indexed: rgba === 0 }),
  5: (value) => ((value | 0) === DONT_CARE ? {} : buffering(value)),
  11: alphaSize,
  12: depthSize,
  13: stencilSize,
  14: accumulationSize,
  15: accumulationSize,
  16: accumulationSize,
  17: accumulationSize,
  [RENDER_TYPE]: (bits) => ({ indexed: (bits & RGBA_BIT) === 0 }),
  [Y_INVERTED]: (on) => ({ inverted: on !== 0 }),
};

const visualName = (visual: Value | undefined): string => `visual ${handleOf(memberOf(visual, 'visualid') ?? visual)}`;

function chooseVisual(windowSystem: WindowSystem, call: Call): void {
  if (call.kindOf(2) !== 'array') return;
  const attributes = attributesOf(call.value(2), 0, (key) => VISUAL_SWITCHES.includes(key));
  const format = formatOf(KEYS, attributes, { ...NOTHING_ASKED, buffering: 'single', indexed: true });
  windowSystem.learnFormat(visualName(call.result()), format);
}

function chooseConfig(windowSystem: WindowSystem, call: Call): void {
  const format = formatOf(KEYS, attributesOf(call.value(2)), { ...NOTHING_ASKED, buffering: 'either' });
  for (const config of elementsOf(call.result())) windowSystem.learnFormat(configName(config), format);
}

function visualFromConfig(windowSystem: WindowSystem, call: Call): void {
  windowSystem.aliasFormat(visualName(call.result()), configName(call.value(1)));
}

function configFromVisual(windowSystem: WindowSystem, call: Call): void {
  windowSystem.aliasFormat(configName(call.result()), visualName(call.value(1)));
}

function describe(nameOf: typeof visualName): WindowCommand {
  return (windowSystem, call) => {
    if (!returnedError(call)) learnAttribute(windowSystem, nameOf(call.value(1)), KEYS, call);
  };
}

function createFromConfig(windowSystem: WindowSystem, call: Call, attributes: Attributes, share: number): void {
  const indexed = attributes.get(RENDER_TYPE) === COLOR_INDEX_TYPE;
  const format = { ...windowSystem.formatNamed(configName(call.value(1))), indexed, profile: profileOf(attributes) };
  windowSystem.createContext(resultHandle(call), format, handleAt(call, share));
}

const createNewContext: WindowCommand = (windowSystem, call) =>
  createFromConfig(windowSystem, call, new Map([[RENDER_TYPE, call.numbers[2]]]), 3);

/** X keeps a pixmap's rows from the top, and Mesa binds them as they are. */
function createPixmap(nameOf: typeof visualName): WindowCommand {
  return (windowSystem, call) => {
    const [name, format] = [resultHandle(call), windowSystem.formatNamed(nameOf(call.value(1)))];
    const attributes = textureAttributesOf(TEXTURE_KEYS, attributesOf(call.value(3)));
    const texture = { ...attributes, inverted: format.inverted ?? true };
    if (name !== NO_HANDLE) windowSystem.addWindow({ name, kind: 'pixmap', format, texture });
  };
}

export const GLX: WindowApi = {
  prefix: /^glX/,
  swaps: { glXSwapBuffers: swapOf(1), glXSwapBuffersMscOML: swapOf(1) },
  fonts: { glXUseXFont: 'bitmap' },
  makeCurrent: {
    glXMakeCurrent: makeCurrent(1, 1, 2),
    glXMakeContextCurrent: makeCurrent(1, 2, 3),
    glXMakeCurrentReadSGI: makeCurrent(1, 2, 3),
  },
  setUp: {
    glXChooseVisual: chooseVisual,
    glXChooseFBConfig: chooseConfig,
    glXChooseFBConfigSGIX: chooseConfig,
    glXGetVisualFromFBConfig: visualFromConfig,
    glXGetVisualFromFBConfigSGIX: visualFromConfig,
    glXGetFBConfigFromVisualSGIX: configFromVisual,
    glXGetConfig: describe(visualName),
    glXGetFBConfigAttrib: describe(configName),
    glXGetFBConfigAttribSGIX: describe(configName),
    glXCreateContext: createContext(visualName),
    glXCreateNewContext: createNewContext,
    glXCreateContextWithConfigSGIX: createNewContext,
    glXCreateContextAttribsARB: (windowSystem, call) =>
      createFromConfig(windowSystem, call, attributesOf(call.value(4)), 2),
    glXDestroyContext: destroyContext(1),
    glXCreatePbuffer: createPbuffer([PBUFFER_WIDTH, PBUFFER_HEIGHT, 0], (format, attributes) => ({
      format,
      texture: textureAttributesOf(TEXTURE_KEYS, attributes),
    })),
    glXCreateGLXPbufferSGIX: (windowSystem, call) =>
      windowSystem.createPbuffer(
        resultHandle(call),
        { width: call.numbers[2], height: call.numbers[3] },
        { format: windowSystem.formatNamed(configName(call.value(1))), texture: null },
      ),
    glXCreatePixmap: createPixmap(configName),
    glXCreateGLXPixmap: createPixmap(visualName),
    glXCreateGLXPixmapWithConfigSGIX: createPixmap(configName),
    glXDestroyPbuffer: destroyDrawable(1),
    glXDestroyGLXPbufferSGIX: destroyDrawable(1),
    glXDestroyWindow: destroyDrawable(1),
    glXDestroyPixmap: destroyDrawable(1),
    glXDestroyGLXPixmap: destroyDrawable(1),
  },
  copyToFront: {
    glXCopySubBufferMESA: (windowSystem, call) => copyToFront(windowSystem, handleAt(call, 1), rectAt(call.numbers, 2)),
  },
  bindTexture: {
    glXBindTexImageEXT: (windowSystem, call) =>
      bindTexImage(windowSystem, call, handleAt(call, 1), BUFFERS[call.numbers[2] - FIRST_BUFFER] ?? 'front'),
  },
  copyHandles: 2,
};
