// The shape that the four window systems' call tables share.
import type { Call, Value } from '../../trace/call.js';
import type { FontStyle } from '../fonts.js';
import { type Attributes, attributesOf, type Handle, handleOf, numberIn } from '../values.js';
import { type FormatFacts, type FormatKeys, formatOf } from './format-facts.js';
import type { Window, WindowFacts } from './window.js';
import type { WindowSystem } from './window-system.js';

/** A function's table declares its effect. */
export interface WindowApi {
  /** Matches the names of its functions. Those in no table have no effect on drawing. */
  readonly prefix: RegExp;
  /** They make, describe and destroy formats, contexts and drawables. */
  readonly setUp: Readonly<Record<string, WindowCommand>>;
  readonly makeCurrent: Readonly<Record<string, WindowCommand>>;
  readonly copyToFront?: Readonly<Record<string, WindowCommand>>;
  /** They copy pixels: to a drawable's store, from a store to the drawable, and into the bound texture. */
  readonly save?: Readonly<Record<string, WindowCommand>>;
  readonly restore?: Readonly<Record<string, WindowCommand>>;
  readonly bindTexture?: Readonly<Record<string, WindowCommand>>;
  /** How many handles the calls that copy pixels start with. */
  readonly copyHandles?: number;
  /** Each gives the drawables that a call swaps. The first one is shown. */
  readonly swaps: Readonly<Record<string, Swap>>;
  /** All take the first character, a count and the first list at positions 1 to 3. */
  readonly fonts?: Readonly<Record<string, FontStyle>>;
}

export type WindowCommand = (windowSystem: WindowSystem, call: Call) => void;
/** Null for a call that failed. */
export type Swap = (windowSystem: WindowSystem, call: Call) => Window[] | null;

export const handleAt = (call: Call, position: number): Handle => handleOf(call.value(position));
export const resultHandle = (call: Call): Handle => handleOf(call.result());

/** For calls that return false on failure. One with no recorded result counts as a success. */
export const returnedFalse = (call: Call): boolean => numberIn(call.result()) === 0;
/** For calls that return an error code. */
export const returnedError = (call: Call): boolean => (numberIn(call.result()) ?? 0) !== 0;

/** A handle that was never made current, as in a trimmed or hand-written trace, stands for the current window. */
export function swappedWindow({ windows, threads }: WindowSystem, call: Call, handle?: Handle): Window[] {
  const window = windows.get(handle ?? '') ?? threads.get(call.thread)?.draw;
  return window ? [window] : [];
}

export function swapOf(drawable: number): Swap {
  return (windowSystem, call) => swappedWindow(windowSystem, call, handleAt(call, drawable));
}

export function destroyContext(context: number): WindowCommand {
  return (windowSystem, call) => windowSystem.destroyContext(handleAt(call, context));
}

export function destroyDrawable(drawable: number): WindowCommand {
  return (windowSystem, call) => windowSystem.destroyDrawable(handleAt(call, drawable));
}

/** A failed call leaves the current context as it was. */
export function makeCurrent(draw: number, read: number, context: number): WindowCommand {
  return (windowSystem, call) => {
    if (returnedFalse(call)) return;
    windowSystem.makeCurrent(call.thread, handleAt(call, context), handleAt(call, draw), handleAt(call, read));
  };
}

export const configName = (config: Value | undefined): string => `config ${handleOf(config)}`;

/** For a call with the format at position 1, and the context to share with at position 2. */
export function createContext(nameOf: typeof configName): WindowCommand {
  return (windowSystem, call) =>
    windowSystem.createContext(resultHandle(call), windowSystem.formatNamed(nameOf(call.value(1))), handleAt(call, 2));
}

/** For a call with a config at position 1, and a list of attributes at position 2 that ends at the key `end`. */
export function createPbuffer(
  [widthKey, heightKey, end]: readonly [number, number, number],
  factsOf: (format: FormatFacts, attributes: Attributes) => Pick<WindowFacts, 'format' | 'texture'>,
): WindowCommand {
  return (windowSystem, call) => {
    const attributes = attributesOf(call.value(2), end);
    const size = { width: attributes.get(widthKey) ?? 0, height: attributes.get(heightKey) ?? 0 };
    const facts = factsOf(windowSystem.formatNamed(configName(call.value(1))), attributes);
    windowSystem.createPbuffer(resultHandle(call), size, facts);
  };
}

/** Notes the answer of a query that has its key at position 2 and its value at position 3. */
export function learnAttribute(windowSystem: WindowSystem, name: string, keys: FormatKeys, call: Call): void {
  const value = numberIn(call.value(3));
  if (value !== undefined) windowSystem.describeFormat(name, formatOf(keys, new Map([[call.numbers[2], value]])));
}
