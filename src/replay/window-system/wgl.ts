// WGL: Windows' window system. A drawable goes by its device context (DC).
import type { Call, Value } from '../../trace/call.js';
import { attributesOf, elementsOf, handleOf, memberOf, NO_HANDLE, numberIn, numbersOf } from '../values.js';
import {
  destroyContext,
  destroyDrawable,
  handleAt,
  resultHandle,
  returnedFalse,
  type Swap,
  type WindowApi,
  type WindowCommand,
} from './commands.js';
import { profileOf } from './context-attributes.js';
import {
  accumulationSize,
  buffering,
  depthSize,
  type FormatFacts,
  type FormatKeys,
  formatOf,
  mergeFormats,
  NOTHING_ASKED,
  stencilSize,
} from './format-facts.js';
import type { WindowSystem } from './window-system.js';

const PFD_DOUBLEBUFFER = 1;
const PFD_DOUBLEBUFFER_DONTCARE = 0x40000000;
const PFD_TYPE_COLORINDEX = 1;
const TYPE_COLORINDEX = 0x202c;

const KEYS: FormatKeys = {
  8209: buffering, // WGL_DOUBLE_BUFFER_ARB
  8211: (type) => ({ indexed: type === TYPE_COLORINDEX }), // WGL_PIXEL_TYPE_ARB
  8221: accumulationSize, // WGL_ACCUM_BITS_ARB, then its four components
  8222: accumulationSize,
  8223: accumulationSize,
  8224: accumulationSize,
  8225: accumulationSize,
  8226: depthSize, // WGL_DEPTH_BITS_ARB
  8227: stencilSize, // WGL_STENCIL_BITS_ARB
};

const formatName = (index: Value | undefined): string => `format ${handleOf(index)}`;
const dcName = (dc: Value | undefined): string => `dc ${handleOf(dc)}`;

function descriptorFormat(descriptor: Value | undefined): FormatFacts {
  const field = (name: string): number => numberIn(memberOf(descriptor, name)) ?? 0;
  const flags = field('dwFlags');
  // Programs often pass a blank descriptor along with a format that they chose in another way.
  if (flags === 0) return {};
  return {
    ...((flags & PFD_DOUBLEBUFFER_DONTCARE) === 0 && buffering(flags & PFD_DOUBLEBUFFER)),
    indexed: field('iPixelType') === PFD_TYPE_COLORINDEX,
    ...depthSize(field('cDepthBits')),
    ...stencilSize(field('cStencilBits')),
    ...accumulationSize(field('cAccumBits') + field('cAccumRedBits')),
  };
}

function chooseFromAttributes(windowSystem: WindowSystem, call: Call): void {
  const format = formatOf(KEYS, attributesOf(call.value(1)), NOTHING_ASKED);
  const indexes = elementsOf(call.value(4)).slice(0, numberIn(call.value(5)));
  for (const index of indexes) windowSystem.learnFormat(formatName(index), format);
}

function describeAttributes(windowSystem: WindowSystem, call: Call): void {
  if (returnedFalse(call)) return;
  const keys = numbersOf(call.value(4));
  const attributes = new Map(numbersOf(call.value(5)).map((value, at) => [keys[at], value]));
  windowSystem.learnFormat(formatName(call.value(1)), formatOf(KEYS, attributes));
}

/** The index decides the format; the descriptor only fills in what the trace has not said about it. */
function setPixelFormat(windowSystem: WindowSystem, call: Call): void {
  if (returnedFalse(call)) return;
  const format = mergeFormats(descriptorFormat(call.value(2)), windowSystem.formatNamed(formatName(call.value(1))));
  windowSystem.setFormat(dcName(call.value(0)), format);
}

function createContext(share: number | null): WindowCommand {
  return (windowSystem, call) => {
    const sharing = share === null ? NO_HANDLE : handleAt(call, share);
    const profile = profileOf(attributesOf(call.value(2)));
    const format = { ...windowSystem.formatNamed(dcName(call.value(0))), profile };
    windowSystem.createContext(resultHandle(call), format, sharing);
  };
}

/** A failed call leaves no context current. */
function makeCurrent(draw: number, read: number, context: number): WindowCommand {
  return (windowSystem, call) => {
    const handle = returnedFalse(call) ? NO_HANDLE : handleAt(call, context);
    windowSystem.makeCurrent(call.thread, handle, handleAt(call, draw), handleAt(call, read));
  };
}

function createPbuffer(windowSystem: WindowSystem, call: Call): void {
  windowSystem.createPbuffer(resultHandle(call), { width: call.numbers[2], height: call.numbers[3] });
  windowSystem.setFormat(dcName(call.result()), windowSystem.formatNamed(formatName(call.value(1))));
}

function getPbufferDc(windowSystem: WindowSystem, call: Call): void {
  windowSystem.aliasDrawable(resultHandle(call), handleAt(call, 0));
  windowSystem.setFormat(dcName(call.result()), windowSystem.formatNamed(dcName(call.value(0))));
}

const swap: Swap = (_, call) => (returnedFalse(call) ? [] : [handleAt(call, 0)]);

export const WGL: WindowApi = {
  prefix: /^wgl/,
  swaps: {
    wglSwapBuffers: swap,
    wglSwapLayerBuffers: swap,
    wglSwapMultipleBuffers: (_, call) => elementsOf(call.value(1)).map((one) => handleOf(memberOf(one, 'hdc'))),
  },
  fonts: {
    wglUseFontBitmapsA: 'bitmap',
    wglUseFontBitmapsW: 'bitmap',
    wglUseFontOutlinesA: 'outline',
    wglUseFontOutlinesW: 'outline',
  },
  makeCurrent: {
    wglMakeCurrent: makeCurrent(0, 0, 1),
    wglMakeContextCurrentARB: makeCurrent(0, 1, 2),
    wglMakeContextCurrentEXT: makeCurrent(0, 1, 2),
  },
  setUp: {
    wglChoosePixelFormat: (windowSystem, call) =>
      windowSystem.learnFormat(formatName(call.result()), descriptorFormat(call.value(1))),
    wglDescribePixelFormat: (windowSystem, call) =>
      windowSystem.learnFormat(formatName(call.value(1)), descriptorFormat(call.value(3))),
    wglChoosePixelFormatARB: chooseFromAttributes,
    wglChoosePixelFormatEXT: chooseFromAttributes,
    wglGetPixelFormatAttribivARB: describeAttributes,
    wglGetPixelFormatAttribivEXT: describeAttributes,
    wglSetPixelFormat: setPixelFormat,
    wglCreateContext: createContext(null),
    wglCreateLayerContext: createContext(null),
    wglCreateContextAttribsARB: createContext(1),
    wglShareLists: (windowSystem, call) => {
      if (!returnedFalse(call)) windowSystem.shareObjects(handleAt(call, 0), handleAt(call, 1));
    },
    wglDeleteContext: (windowSystem, call) => {
      if (windowSystem.contextHandleOf(call.thread) === handleAt(call, 0)) windowSystem.release(call.thread);
      destroyContext(0)(windowSystem, call);
    },
    wglCreatePbufferARB: createPbuffer,
    wglCreatePbufferEXT: createPbuffer,
    wglGetPbufferDCARB: getPbufferDc,
    wglGetPbufferDCEXT: getPbufferDc,
    wglReleasePbufferDCARB: destroyDrawable(1),
    wglReleasePbufferDCEXT: destroyDrawable(1),
    wglDestroyPbufferARB: destroyDrawable(0),
    wglDestroyPbufferEXT: destroyDrawable(0),
  },
};
