// CGL: macOS's window system. Each context has its own drawable, until the program attaches another.
import type { Call } from '../../trace/call.js';
import { attributesOf, type Handle } from '../values.js';
import {
  type Command,
  destroyDrawable,
  handleAt,
  learnAttribute,
  returnedError,
  type WindowSystem,
} from './commands.js';
import type { Desktop } from './desktop.js';
import {
  accumulationSize,
  buffering,
  depthSize,
  type FormatKeys,
  formatOf,
  NOTHING_ASKED,
  stencilSize,
} from './format-facts.js';

/** The attributes of `CGLChoosePixelFormat` that have no value. */
const SWITCHES = [
  1, 3, 5, 6, 51, 52, 53, 54, 57, 58, 59, 60, 61, 71, 72, 73, 74, 75, 76, 78, 80, 81, 83, 90, 91, 96, 97, 101,
];
const TRIPLE_BUFFER = 3;

const KEYS: FormatKeys = {
  [TRIPLE_BUFFER]: (on) => (on === 0 ? {} : buffering(on)),
  5: buffering,
  12: depthSize,
  13: stencilSize,
  14: accumulationSize,
};

const formatName = (call: Call, position: number): string => `format ${handleAt(call, position)}`;
const drawableOf = (context: Handle): Handle => `of ${context}`;

function onSuccess(command: Command): Command {
  return (desktop, call) => {
    if (!returnedError(call)) command(desktop, call);
  };
}

function choosePixelFormat(desktop: Desktop, call: Call): void {
  const attributes = attributesOf(call.value(0), 0, SWITCHES);
  desktop.setFormat(formatName(call, 1), formatOf(KEYS, attributes, { ...NOTHING_ASKED, buffering: 'single' }));
}

function setCurrent(desktop: Desktop, thread: number, context: Handle): void {
  desktop.makeCurrent(thread, context, drawableOf(context), drawableOf(context));
}

function attach(desktop: Desktop, call: Call, drawable: Handle): void {
  const context = handleAt(call, 0);
  desktop.aliasDrawable(drawableOf(context), drawable);
  if (desktop.contextHandleOf(call.thread) === context) setCurrent(desktop, call.thread, context);
}

export const CGL: WindowSystem = {
  prefix: /^CGL/,
  swaps: { CGLFlushDrawable: (_desktop, call) => (returnedError(call) ? [] : [drawableOf(handleAt(call, 0))]) },
  commands: {
    CGLChoosePixelFormat: onSuccess(choosePixelFormat),
    CGLDescribePixelFormat: onSuccess((desktop, call) => learnAttribute(desktop, formatName(call, 0), KEYS, call)),
    CGLCreateContext: onSuccess((desktop, call) =>
      desktop.createContext(handleAt(call, 2), desktop.formatNamed(formatName(call, 0)), handleAt(call, 1)),
    ),
    CGLDestroyContext: onSuccess((desktop, call) => {
      desktop.destroyContext(handleAt(call, 0));
      desktop.destroyDrawable(drawableOf(handleAt(call, 0)));
    }),
    CGLSetCurrentContext: onSuccess((desktop, call) => setCurrent(desktop, call.thread, handleAt(call, 0))),
    CGLSetSurface: onSuccess((desktop, call) => {
      if (call.kindOf(3) !== 'missing') attach(desktop, call, `surface ${handleAt(call, 3)}`);
    }),
    CGLCreatePBuffer: onSuccess((desktop, call) =>
      desktop.createPbuffer(handleAt(call, 5), { width: call.numbers[0], height: call.numbers[1] }),
    ),
    CGLSetPBuffer: onSuccess((desktop, call) => attach(desktop, call, handleAt(call, 1))),
    CGLDestroyPBuffer: onSuccess(destroyDrawable(0)),
  },
};
