// GLX: X11's window system.
import type { Call, Value } from '../../trace/call.js';
import { type Attributes, attributesOf, elementsOf, handleOf, memberOf } from '../values.js';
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
  buffering,
  depthSize,
  type FormatKeys,
  formatOf,
  NOTHING_ASKED,
  stencilSize,
} from './format-facts.js';
import type { WindowSystem } from './window-system.js';

const DONT_CARE = -1;
const RGBA_BIT = 1;
const COLOR_INDEX_TYPE = 0x8015;
const RENDER_TYPE = 0x8011;
const PBUFFER_WIDTH = 0x8041;
const PBUFFER_HEIGHT = 0x8040;
/** GLX_USE_GL, GLX_RGBA, GLX_DOUBLEBUFFER and GLX_STEREO have no value in `glXChooseVisual`. */
const VISUAL_SWITCHES = [1, 4, 5, 6];

const KEYS: FormatKeys = {
  4: (rgba) => ({ indexed: rgba === 0 }),
  5: (value) => ((value | 0) === DONT_CARE ? {} : buffering(value)),
  12: depthSize,
  13: stencilSize,
  14: accumulationSize,
  15: accumulationSize,
  16: accumulationSize,
  17: accumulationSize,
  [RENDER_TYPE]: (bits) => ({ indexed: (bits & RGBA_BIT) === 0 }),
};

const visualName = (visual: Value | undefined): string => `visual ${handleOf(memberOf(visual, 'visualid') ?? visual)}`;

function chooseVisual(windowSystem: WindowSystem, call: Call): void {
  if (call.kindOf(2) !== 'array') return;
  const attributes = attributesOf(call.value(2), 0, VISUAL_SWITCHES);
  const format = formatOf(KEYS, attributes, { ...NOTHING_ASKED, buffering: 'single', indexed: true });
  windowSystem.learnFormat(visualName(call.result()), format);
}

function chooseConfig(windowSystem: WindowSystem, call: Call): void {
  const format = formatOf(KEYS, attributesOf(call.value(2)), { ...NOTHING_ASKED, buffering: 'either' });
  for (const config of elementsOf(call.result())) windowSystem.learnFormat(configName(config), format);
}

function visualFromConfig(windowSystem: WindowSystem, call: Call): void {
  windowSystem.learnFormat(visualName(call.result()), windowSystem.formatNamed(configName(call.value(1))));
}

function configFromVisual(windowSystem: WindowSystem, call: Call): void {
  windowSystem.learnFormat(configName(call.result()), windowSystem.formatNamed(visualName(call.value(1))));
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
    glXCreatePbuffer: createPbuffer(PBUFFER_WIDTH, PBUFFER_HEIGHT, 0),
    glXCreateGLXPbufferSGIX: (windowSystem, call) =>
      windowSystem.createPbuffer(resultHandle(call), { width: call.numbers[2], height: call.numbers[3] }),
    glXDestroyPbuffer: destroyDrawable(1),
    glXDestroyGLXPbufferSGIX: destroyDrawable(1),
    glXDestroyWindow: destroyDrawable(1),
    glXDestroyPixmap: destroyDrawable(1),
    glXDestroyGLXPixmap: destroyDrawable(1),
  },
  copyToFront: {
    glXCopySubBufferMESA: (windowSystem, call) => {
      const [, , x, y, width, height] = call.numbers;
      windowSystem.copyToFront(handleAt(call, 1), { x, y, width, height });
    },
  },
};
