// WGL: Windows' window system. A drawable goes by its device context (DC).
import { GL } from '../../gl/constants.js';
import type { Attachment } from '../../raster/surface.js';
import type { Call, Value } from '../../trace/call.js';
import { attributesOf, elementsOf, handleOf, memberOf, NO_HANDLE, numberIn, numbersOf } from '../values.js';
import { createRegion, rectAt, regionName, restoreRegion, saveRegion } from './buffer-copies.js';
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
import { ownWindow, planeOf, windowBehind, windowForContext, windowToPaint } from './device-contexts.js';
import {
  accumulationSize,
  alphaSize,
  buffering,
  depthSize,
  type FormatFacts,
  type FormatKeys,
  formatOf,
  mergeFormats,
  NOTHING_ASKED,
  stencilSize,
} from './format-facts.js';
import { bindTexImage, selectImage, type TextureKeys, textureAttributesOf } from './texture-binding.js';
import type { Window } from './window.js';
import type { WindowSystem } from './window-system.js';

const PFD_DOUBLEBUFFER = 1;
const PFD_DRAW_TO_WINDOW = 4;
const PFD_DRAW_TO_BITMAP = 8;
const PFD_DOUBLEBUFFER_DONTCARE = 0x40000000;
const PFD_TYPE_COLORINDEX = 1;
const TYPE_COLORINDEX = 0x202c;
const CONTEXT_LAYER_PLANE = 0x2093;
const MIPMAP_LEVEL = 0x207b;
const CUBE_MAP_FACE = 0x207c;
const FIRST_CUBE_FACE = 0x207d;
const DEPTH_COMPONENT = 0x20a7;
/** There can be so many overlay planes, and as many underlay planes. */
const MOST_LAYERS = 15;

const TEXTURE_KEYS: TextureKeys = {
  format: 0x2072,
  target: 0x2073,
  mipmap: 0x2074,
  rgb: 0x2075,
  targets: { 8312: GL.TEXTURE_CUBE_MAP, 8313: GL.TEXTURE_1D, 8354: GL.TEXTURE_RECTANGLE },
};
/** From WGL_FRONT_LEFT_ARB on. There is no right eye. */
const FIRST_BUFFER = 0x2083;
const BUFFERS: readonly Attachment[] = ['front', 'front', 'back', 'back', 'aux0', 'aux1', 'aux2', 'aux3'];

const KEYS: FormatKeys = {
  8209: buffering, // WGL_DOUBLE_BUFFER_ARB
  8211: (type) => ({ indexed: type === TYPE_COLORINDEX }), // WGL_PIXEL_TYPE_ARB
  8219: alphaSize, // WGL_ALPHA_BITS_ARB
  8221: accumulationSize, // WGL_ACCUM_BITS_ARB, then its four components
  8222: accumulationSize,
  8223: accumulationSize,
  8224: accumulationSize,
  8225: accumulationSize,
  8226: depthSize, // WGL_DEPTH_BITS_ARB
  8227: stencilSize, // WGL_STENCIL_BITS_ARB
};

const planeName = (format: string | undefined, plane: number): string => `${format}, plane ${plane}`;

function formatName(index: Value | undefined, plane = 0): string {
  const name = `format ${handleOf(index)}`;
  return plane === 0 ? name : planeName(name, plane);
}

function onSuccess(command: WindowCommand): WindowCommand {
  return (windowSystem, call) => {
    if (!returnedFalse(call)) command(windowSystem, call);
  };
}

function descriptorFormat(descriptor: Value | undefined): FormatFacts {
  const given = (name: string): number | undefined => numberIn(memberOf(descriptor, name));
  const field = (name: string): number => given(name) ?? 0;
  const flags = field('dwFlags');
  // Programs often pass a blank descriptor along with a format that they chose in another way.
  if (flags === 0) return {};
  return {
    ...((flags & PFD_DOUBLEBUFFER_DONTCARE) === 0 && buffering(flags & PFD_DOUBLEBUFFER)),
    indexed: field('iPixelType') === PFD_TYPE_COLORINDEX,
    ...depthSize(field('cDepthBits')),
    ...stencilSize(field('cStencilBits')),
    ...accumulationSize(field('cAccumBits') + field('cAccumRedBits')),
    bits: { alpha: given('cAlphaBits'), depth: given('cDepthBits'), stencil: given('cStencilBits') },
  };
}

function chooseFromAttributes(windowSystem: WindowSystem, call: Call): void {
  const format = formatOf(KEYS, attributesOf(call.value(1)), NOTHING_ASKED);
  const indexes = elementsOf(call.value(4)).slice(0, numberIn(call.value(5)));
  for (const index of indexes) windowSystem.learnFormat(formatName(index), format);
}

const describeAttributes = onSuccess((windowSystem, call) => {
  const keys = numbersOf(call.value(4));
  const attributes = new Map(numbersOf(call.value(5)).map((value, at) => [keys[at], value]));
  windowSystem.describeFormat(formatName(call.value(1), call.numbers[2]), formatOf(KEYS, attributes));
});

/** The index decides the format; the descriptor only fills in what the trace has not said about it. */
function setPixelFormat(windowSystem: WindowSystem, call: Call): void {
  const [dc, named] = [handleAt(call, 0), windowSystem.formatNamed(formatName(call.value(1)))];
  // A window's format never changes, so a DC that gets another one has gone to a new window.
  if ((windowSystem.windows.get(dc)?.facts.format.id ?? named.id) !== named.id) windowSystem.destroyDrawable(dc);
  const { facts } = ownWindow(windowSystem, dc);
  const flags = numberIn(memberOf(call.value(2), 'dwFlags')) ?? 0;
  facts.format = mergeFormats(descriptorFormat(call.value(2)), named);
  // A bitmap has the one DC that it was selected into.
  if ((flags & (PFD_DRAW_TO_BITMAP | PFD_DRAW_TO_WINDOW)) === PFD_DRAW_TO_BITMAP) facts.borrowable = false;
}

/** A layer has the format that the driver described for it, and is otherwise like the main plane. */
function formatOfPlane(windowSystem: WindowSystem, { facts }: Window, plane: number): FormatFacts {
  if (plane === 0) return facts.format;
  const { buffering, indexed, id } = facts.format;
  return mergeFormats({ buffering, indexed }, windowSystem.formatNamed(planeName(id, plane)));
}

function createContext(share: number | null, planeAt: number | null): WindowCommand {
  return (windowSystem, call) => {
    const context = resultHandle(call);
    if (context === NO_HANDLE) return;
    const attributes = attributesOf(call.value(2));
    const plane = (planeAt === null ? (attributes.get(CONTEXT_LAYER_PLANE) ?? 0) : call.numbers[planeAt]) | 0;
    const window = windowForContext(windowSystem, handleAt(call, 0));
    const format = { ...formatOfPlane(windowSystem, window, plane), profile: profileOf(attributes) };
    const sharing = share === null ? NO_HANDLE : handleAt(call, share);
    windowSystem.createContext(context, format, sharing, { home: window.facts.name, plane });
    if (plane === 0 && window.facts.context === null) windowSystem.use(window, context);
  };
}

/** A failed call leaves no context current. */
function makeCurrent(drawAt: number, readAt: number, contextAt: number): WindowCommand {
  return (windowSystem, call) => {
    const [context, drawDc, readDc] = [contextAt, drawAt, readAt].map((position) => handleAt(call, position));
    if (returnedFalse(call) || context === NO_HANDLE) return windowSystem.release(call.thread);
    const plane = windowSystem.contexts.get(context)?.plane ?? 0;
    const draw = windowToPaint(windowSystem, drawDc, context);
    const read = readDc === drawDc ? draw : (windowBehind(windowSystem, readDc, call.thread) ?? draw);
    const drawn = windowSystem.use(planeOf(windowSystem, draw, plane), context);
    windowSystem.bind(call.thread, context, drawn, planeOf(windowSystem, read, plane));
  };
}

function createPbuffer(windowSystem: WindowSystem, call: Call): void {
  const size = { width: call.numbers[2], height: call.numbers[3] };
  windowSystem.createPbuffer(resultHandle(call), size, {
    format: windowSystem.formatNamed(formatName(call.value(1))),
    texture: textureAttributesOf(TEXTURE_KEYS, attributesOf(call.value(4))),
  });
}

function getPbufferDc(windowSystem: WindowSystem, call: Call): void {
  if (resultHandle(call) !== NO_HANDLE) windowSystem.aliasDrawable(resultHandle(call), handleAt(call, 0));
}

function setPbufferAttributes(windowSystem: WindowSystem, call: Call): void {
  const pbuffer = windowSystem.windows.get(handleAt(call, 0));
  if (!pbuffer?.facts.texture) return;
  const attributes = attributesOf(call.value(1));
  const { face, level } = pbuffer.facts.texture;
  const newFace = (attributes.get(CUBE_MAP_FACE) ?? FIRST_CUBE_FACE + face) - FIRST_CUBE_FACE;
  selectImage(windowSystem, pbuffer, newFace | 0, (attributes.get(MIPMAP_LEVEL) ?? level) | 0);
}

function createBufferRegion(windowSystem: WindowSystem, call: Call): void {
  if (resultHandle(call) === NO_HANDLE) return;
  const dc = handleAt(call, 0);
  const window = windowBehind(windowSystem, dc, call.thread) ?? ownWindow(windowSystem, dc);
  createRegion(windowSystem, resultHandle(call), planeOf(windowSystem, window, call.numbers[1] | 0), call.numbers[2]);
}

const swap: Swap = (windowSystem, call) =>
  returnedFalse(call) ? null : [windowBehind(windowSystem, handleAt(call, 0), call.thread) ?? []].flat();

/** Bit 0 is the main plane. The overlays follow, and then the underlays. */
const swapLayers: Swap = (windowSystem, call) => {
  const bits = call.kindOf(1) === 'missing' ? 1 : call.numbers[1];
  const planes = Array.from({ length: 2 * MOST_LAYERS + 1 }, (_, bit) => (bit > MOST_LAYERS ? MOST_LAYERS - bit : bit));
  const chosen = planes.filter((_, bit) => (bits >> bit) & 1);
  const windows = swap(windowSystem, call);
  return windows?.flatMap((window) => chosen.map((plane) => planeOf(windowSystem, window, plane))) ?? null;
};

export const WGL: WindowApi = {
  prefix: /^wgl/,
  swaps: {
    wglSwapBuffers: swap,
    wglSwapLayerBuffers: swapLayers,
    wglSwapMultipleBuffers: (windowSystem, call) =>
      elementsOf(call.value(1)).flatMap(
        (one) => windowBehind(windowSystem, handleOf(memberOf(one, 'hdc')), call.thread) ?? [],
      ),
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
    wglDescribePixelFormat: onSuccess((windowSystem, call) =>
      windowSystem.describeFormat(formatName(call.value(1)), descriptorFormat(call.value(3))),
    ),
    wglDescribeLayerPlane: onSuccess((windowSystem, call) => {
      if (call.numbers[2] !== 0)
        windowSystem.describeFormat(formatName(call.value(1), call.numbers[2]), descriptorFormat(call.value(4)));
    }),
    wglChoosePixelFormatARB: chooseFromAttributes,
    wglChoosePixelFormatEXT: chooseFromAttributes,
    wglGetPixelFormatAttribivARB: describeAttributes,
    wglGetPixelFormatAttribivEXT: describeAttributes,
    wglGetPixelFormatAttribfvARB: describeAttributes,
    wglGetPixelFormatAttribfvEXT: describeAttributes,
    wglSetPixelFormat: onSuccess(setPixelFormat),
    wglCreateContext: createContext(null, null),
    wglCreateLayerContext: createContext(null, 1),
    wglCreateContextAttribsARB: createContext(1, null),
    wglShareLists: onSuccess((windowSystem, call) => windowSystem.shareObjects(handleAt(call, 0), handleAt(call, 1))),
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
    wglCreateBufferRegionARB: createBufferRegion,
    wglDeleteBufferRegionARB: (windowSystem, call) => windowSystem.destroyDrawable(regionName(handleAt(call, 0))),
  },
  save: {
    wglSaveBufferRegionARB: onSuccess((windowSystem, call) =>
      saveRegion(windowSystem, handleAt(call, 0), rectAt(call.numbers, 1)),
    ),
    wglSetPbufferAttribARB: onSuccess(setPbufferAttributes),
  },
  restore: {
    wglRestoreBufferRegionARB: onSuccess((windowSystem, call) => {
      const source = { x: call.numbers[5] | 0, y: call.numbers[6] | 0 };
      restoreRegion(windowSystem, handleAt(call, 0), rectAt(call.numbers, 1), source);
    }),
  },
  bindTexture: {
    wglBindTexImageARB: onSuccess((windowSystem, call) => {
      const buffer = call.numbers[1] === DEPTH_COMPONENT ? 'depthStencil' : BUFFERS[call.numbers[1] - FIRST_BUFFER];
      bindTexImage(windowSystem, call, handleAt(call, 0), buffer ?? 'front');
    }),
  },
  copyHandles: 1,
};
