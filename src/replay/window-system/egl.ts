// EGL. Its surfaces are drawn through their back buffer.
import type { Call, Value } from '../../trace/call.js';
import { attributesOf, elementsOf, handleOf, numberIn } from '../values.js';
import {
  destroyContext,
  destroyDrawable,
  handleAt,
  learnAttribute,
  makeCurrent,
  resultHandle,
  returnedFalse,
  sizeIn,
  swapOf,
  type WindowSystem,
} from './commands.js';
import type { Desktop } from './desktop.js';
import { depthSize, type FormatKeys, formatOf, NOTHING_ASKED, stencilSize } from './format-facts.js';

const DEPTH_SIZE = 0x3025;
const STENCIL_SIZE = 0x3026;
const NONE = 0x3038;
const HEIGHT = 0x3056;
const WIDTH = 0x3057;

const KEYS: FormatKeys = { [DEPTH_SIZE]: depthSize, [STENCIL_SIZE]: stencilSize };

const configName = (config: Value | undefined): string => `config ${handleOf(config)}`;

function chooseConfig(desktop: Desktop, call: Call): void {
  const format = formatOf(KEYS, attributesOf(call.value(1), NONE), NOTHING_ASKED);
  const configs = elementsOf(call.value(2)).slice(0, numberIn(call.value(4)));
  for (const config of configs) desktop.learnFormat(configName(config), format);
}

export const EGL: WindowSystem = {
  prefix: /^egl/,
  swaps: {
    eglSwapBuffers: swapOf(1),
    eglSwapBuffersWithDamageEXT: swapOf(1),
    eglSwapBuffersWithDamageKHR: swapOf(1),
  },
  commands: {
    eglChooseConfig: chooseConfig,
    eglGetConfigAttrib: (desktop, call) => {
      if (!returnedFalse(call)) learnAttribute(desktop, configName(call.value(1)), KEYS, call);
    },
    eglCreateContext: (desktop, call) =>
      desktop.createContext(resultHandle(call), desktop.formatNamed(configName(call.value(1))), handleAt(call, 2)),
    eglDestroyContext: destroyContext(1),
    eglMakeCurrent: makeCurrent(1, 2, 3),
    eglReleaseThread: (desktop, call) => desktop.release(call.thread),
    eglCreatePbufferSurface: (desktop, call) =>
      desktop.createPbuffer(resultHandle(call), sizeIn(attributesOf(call.value(2), NONE), WIDTH, HEIGHT)),
    eglDestroySurface: destroyDrawable(1),
  },
};
