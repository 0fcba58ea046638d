// EGL. Its surfaces are drawn through their back buffer.
import type { Call } from '../../trace/call.js';
import { attributesOf, elementsOf, numberIn } from '../values.js';
import {
  configName,
  createContext,
  createPbuffer,
  destroyContext,
  destroyDrawable,
  learnAttribute,
  makeCurrent,
  returnedFalse,
  swapOf,
  type WindowApi,
} from './commands.js';
import { depthSize, type FormatKeys, formatOf, NOTHING_ASKED, stencilSize } from './format-facts.js';
import type { WindowSystem } from './window-system.js';

const DEPTH_SIZE = 0x3025;
const STENCIL_SIZE = 0x3026;
const NONE = 0x3038;
const HEIGHT = 0x3056;
const WIDTH = 0x3057;

const KEYS: FormatKeys = { [DEPTH_SIZE]: depthSize, [STENCIL_SIZE]: stencilSize };

function chooseConfig(windowSystem: WindowSystem, call: Call): void {
  const format = formatOf(KEYS, attributesOf(call.value(1), NONE), NOTHING_ASKED);
  const configs = elementsOf(call.value(2)).slice(0, numberIn(call.value(4)));
  for (const config of configs) windowSystem.learnFormat(configName(config), format);
}

export const EGL: WindowApi = {
  prefix: /^egl/,
  swaps: {
    eglSwapBuffers: swapOf(1),
    eglSwapBuffersWithDamageEXT: swapOf(1),
    eglSwapBuffersWithDamageKHR: swapOf(1),
  },
  makeCurrent: { eglMakeCurrent: makeCurrent(1, 2, 3) },
  setUp: {
    eglChooseConfig: chooseConfig,
    eglGetConfigAttrib: (windowSystem, call) => {
      if (!returnedFalse(call)) learnAttribute(windowSystem, configName(call.value(1)), KEYS, call);
    },
    eglCreateContext: createContext(configName),
    eglDestroyContext: destroyContext(1),
    eglReleaseThread: (windowSystem, call) => windowSystem.release(call.thread),
    eglCreatePbufferSurface: createPbuffer(WIDTH, HEIGHT, NONE),
    eglDestroySurface: destroyDrawable(1),
  },
};
