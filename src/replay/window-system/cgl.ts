// CGL: macOS's window system. Each context has its own drawable, until the program attaches another.
import type { Call } from '../../trace/call.js';
import { attributesOf, type Handle } from '../values.js';
import {
  destroyDrawable,
  handleAt,
  learnAttribute,
  returnedError,
  swappedWindow,
  type WindowApi,
  type WindowCommand,
} from './commands.js';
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
import type { WindowSystem } from './window-system.js';

/**
 * The attributes of `CGLChoosePixelFormat` that take a value: the sizes and counts of buffers, the renderer, the display
 * mask, the profile and the count of virtual screens. All others, also those that Apple does not document, are switches.
 */
const WITH_VALUE = [7, 8, 11, 12, 13, 14, 55, 56, 70, 84, 99, 128];
const TRIPLE_BUFFER = 3;
const OPENGL_PROFILE = 99;
const PROFILE_3_2_CORE = 0x3200;

const KEYS: FormatKeys = {
  [TRIPLE_BUFFER]: (on) => (on === 0 ? {} : buffering(on)),
  5: buffering,
  11: alphaSize,
  12: depthSize,
  13: stencilSize,
  14: accumulationSize,
  [OPENGL_PROFILE]: (version) => ({ profile: version >= PROFILE_3_2_CORE ? 'forward-compatible' : 'compatibility' }),
};

const formatName = (call: Call, position: number): string => `format ${handleAt(call, position)}`;
const drawableOf = (context: Handle): Handle => `of ${context}`;

function onSuccess(command: WindowCommand): WindowCommand {
  return (windowSystem, call) => {
    if (!returnedError(call)) command(windowSystem, call);
  };
}

function choosePixelFormat(windowSystem: WindowSystem, call: Call): void {
  const attributes = attributesOf(call.value(0), 0, (key) => !WITH_VALUE.includes(key));
  // A format's address is used again once it is released.
  const request = { ...NOTHING_ASKED, id: `chosen by ${call.no}`, buffering: 'single' } as const;
  windowSystem.setFormat(formatName(call, 1), formatOf(KEYS, attributes, request));
}

function setCurrent(windowSystem: WindowSystem, thread: number, context: Handle): void {
  windowSystem.makeCurrent(thread, context, drawableOf(context), drawableOf(context));
}

function attach(windowSystem: WindowSystem, call: Call, drawable: Handle): void {
  const context = handleAt(call, 0);
  windowSystem.aliasDrawable(drawableOf(context), drawable);
  for (const [thread, { slot }] of windowSystem.threads)
    if (slot.handle === context) setCurrent(windowSystem, thread, context);
}

export const CGL: WindowApi = {
  prefix: /^CGL/,
  swaps: {
    CGLFlushDrawable: (windowSystem, call) =>
      returnedError(call) ? null : swappedWindow(windowSystem, call, drawableOf(handleAt(call, 0))),
  },
  makeCurrent: {
    CGLSetCurrentContext: onSuccess((windowSystem, call) => setCurrent(windowSystem, call.thread, handleAt(call, 0))),
  },
  setUp: {
    CGLChoosePixelFormat: onSuccess(choosePixelFormat),
    CGLDescribePixelFormat: onSuccess((windowSystem, call) =>
      learnAttribute(windowSystem, formatName(call, 0), KEYS, call),
    ),
    CGLCreateContext: onSuccess((windowSystem, call) =>
      windowSystem.createContext(handleAt(call, 2), windowSystem.formatNamed(formatName(call, 0)), handleAt(call, 1)),
    ),
    CGLDestroyContext: onSuccess((windowSystem, call) => {
      windowSystem.destroyContext(handleAt(call, 0));
      windowSystem.destroyDrawable(drawableOf(handleAt(call, 0)));
    }),
    CGLSetSurface: onSuccess((windowSystem, call) => {
      if (call.kindOf(3) !== 'missing') attach(windowSystem, call, `surface ${handleAt(call, 3)}`);
    }),
    CGLCreatePBuffer: onSuccess((windowSystem, call) =>
      windowSystem.createPbuffer(handleAt(call, 5), { width: call.numbers[0], height: call.numbers[1] }),
    ),
    CGLSetPBuffer: onSuccess((windowSystem, call) => attach(windowSystem, call, handleAt(call, 1))),
    CGLDestroyPBuffer: onSuccess(destroyDrawable(0)),
  },
};
