// EGL. Its surfaces are drawn through their back buffer, which is a pbuffer's only one.
import type { Call } from '../../trace/call.js';
import { attributesOf, elementsOf, numberIn } from '../values.js';
import {
  configName,
  createPbuffer,
  destroyContext,
  destroyDrawable,
  handleAt,
  learnAttribute,
  makeCurrent,
  resultHandle,
  returnedFalse,
  swapOf,
  type WindowApi,
} from './commands.js';
import { type ContextKeys, esProfileOf, profileOf } from './context-attributes.js';
import { alphaSize, depthSize, type FormatKeys, formatOf, NOTHING_ASKED, stencilSize } from './format-facts.js';
import { bindTexImage, type TextureKeys, textureAttributesOf } from './texture-binding.js';
import type { WindowSystem } from './window-system.js';

const ALPHA_SIZE = 0x3021;
const DEPTH_SIZE = 0x3025;
const STENCIL_SIZE = 0x3026;
const NONE = 0x3038;
const HEIGHT = 0x3056;
const WIDTH = 0x3057;
const OPENGL_API = 0x30a2;

const CONTEXT_KEYS: ContextKeys = {
  major: 0x3098,
  minor: 0x30fb,
  flags: 0x30fc,
  profileMask: 0x30fd,
  forwardCompatible: 0x31b1,
};

const TEXTURE_KEYS: TextureKeys = { format: 0x3080, target: 0x3081, mipmap: 0x3082, rgb: 0x305d, targets: {} };

const KEYS: FormatKeys = { [ALPHA_SIZE]: alphaSize, [DEPTH_SIZE]: depthSize, [STENCIL_SIZE]: stencilSize };

function chooseConfig(windowSystem: WindowSystem, call: Call): void {
  const format = formatOf(KEYS, attributesOf(call.value(1), NONE), NOTHING_ASKED);
  const configs = elementsOf(call.value(2)).slice(0, numberIn(call.value(4)));
  for (const config of configs) windowSystem.learnFormat(configName(config), format);
}

function bindApi({ desktopThreads }: WindowSystem, call: Call): void {
  if (returnedFalse(call)) return;
  if (call.numbers[0] === OPENGL_API) desktopThreads.add(call.thread);
  else desktopThreads.delete(call.thread);
}

/** The thread's API decides what a context is. A config only says what it could be. */
function createContext(windowSystem: WindowSystem, call: Call): void {
  const attributes = attributesOf(call.value(3), NONE);
  const profile = (windowSystem.desktopThreads.has(call.thread) ? profileOf : esProfileOf)(attributes, CONTEXT_KEYS);
  const format = { ...windowSystem.formatNamed(configName(call.value(1))), profile, buffering: 'double' } as const;
  windowSystem.createContext(resultHandle(call), format, handleAt(call, 2));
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
    eglBindAPI: bindApi,
    eglCreateContext: createContext,
    eglDestroyContext: destroyContext(1),
    eglReleaseThread: (windowSystem, call) => {
      windowSystem.release(call.thread);
      windowSystem.desktopThreads.delete(call.thread);
    },
    eglCreatePbufferSurface: createPbuffer([WIDTH, HEIGHT, NONE], (format, attributes) => ({
      format: { ...format, buffering: 'single' },
      texture: textureAttributesOf(TEXTURE_KEYS, attributes),
    })),
    eglDestroySurface: destroyDrawable(1),
  },
  bindTexture: {
    eglBindTexImage: (windowSystem, call) => {
      if (!returnedFalse(call)) bindTexImage(windowSystem, call, handleAt(call, 1), 'back');
    },
  },
  copyHandles: 2,
};
