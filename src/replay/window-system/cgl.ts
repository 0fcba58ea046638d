// CGL: macOS's window system. Each context has its own drawable, until the program attaches another.
import type { Call } from '../../trace/call.js';
import { attributesOf, type Handle } from '../values.js';
import {
  destroyDrawable,
  handleAt,
  learnAttribute,
  returnedError,
  type WindowApi,
  type WindowCommand,
} from './commands.js';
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

/** The attributes of `CGLChoosePixelFormat` that have no value. */
const SWITCHES = [
  1, 3, 5, 6, 51, 52, 53, 54, 57, 58, 59, 60, 61, 71, 72, 73, 74, 75, 76, 78, 80, 81, 83, 90, 91, 96, 97, 101,
];
const TRIPLE_BUFFER = 3;
const OPENGL_PROFILE = 99;
const PROFILE_3_2_CORE = 0x3200;

const KEYS: FormatKeys = {
  [TRIPLE_BUFFER]: (on) => (on === 0 ? {} : buffering(on)),
  5: buffering,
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
  const attributes = attributesOf(call.value(0), 0, SWITCHES);
  windowSystem.setFormat(formatName(call, 1), formatOf(KEYS, attributes, { ...NOTHING_ASKED, buffering: 'single' }));
}

function setCurrent(windowSystem: WindowSystem, thread: number, context: Handle): void {
  windowSystem.makeCurrent(thread, context, drawableOf(context), drawableOf(context));
}

function attach(windowSystem: WindowSystem, call: Call, drawable: Handle): void {
  const context = handleAt(call, 0);
  windowSystem.aliasDrawable(drawableOf(context), drawable);
  if (windowSystem.contextHandleOf(call.thread) === context) setCurrent(windowSystem, call.thread, context);
}

export const CGL: WindowApi = {
  prefix: /^CGL/,
  swaps: { CGLFlushDrawable: (_, call) => (returnedError(call) ? [] : [drawableOf(handleAt(call, 0))]) },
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
