// The shape that the four window systems' call tables share.
import type { Call, Value } from '../../trace/call.js';
import type { FontStyle } from '../fonts.js';
import { attributesOf, type Handle, handleOf, numberIn } from '../values.js';
import { type FormatKeys, formatOf } from './format-facts.js';
import type { WindowSystem } from './window-system.js';

/** A function's table declares its effect. */
export interface WindowApi {
  /** Matches the names of its functions. Those in no table have no effect on drawing. */
  readonly prefix: RegExp;
  /** They make, describe and destroy formats, contexts and drawables. */
  readonly setUp: Readonly<Record<string, WindowCommand>>;
  readonly makeCurrent: Readonly<Record<string, WindowCommand>>;
  readonly copyToFront?: Readonly<Record<string, WindowCommand>>;
  /** Each gives the drawables that a call swaps. */
  readonly swaps: Readonly<Record<string, Swap>>;
  /** All take the first character, a count and the first list at positions 1 to 3. */
  readonly fonts?: Readonly<Record<string, FontStyle>>;
}

export type WindowCommand = (windowSystem: WindowSystem, call: Call) => void;
export type Swap = (windowSystem: WindowSystem, call: Call) => Handle[];

export const handleAt = (call: Call, position: number): Handle => handleOf(call.value(position));
export const resultHandle = (call: Call): Handle => handleOf(call.result());

/** For calls that return false on failure. One with no recorded result counts as a success. */
export const returnedFalse = (call: Call): boolean => numberIn(call.result()) === 0;
/** For calls that return an error code. */
export const returnedError = (call: Call): boolean => (numberIn(call.result()) ?? 0) !== 0;

export function swapOf(drawable: number): Swap {
  return (_, call) => [handleAt(call, drawable)];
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

/** For a call with a list of attributes at position 2, which ends at the key `end`. */
export function createPbuffer(widthKey: number, heightKey: number, end: number): WindowCommand {
  return (windowSystem, call) => {
    const sizes = attributesOf(call.value(2), end);
    windowSystem.createPbuffer(resultHandle(call), {
      width: sizes.get(widthKey) ?? 0,
      height: sizes.get(heightKey) ?? 0,
    });
  };
}

/** Notes the answer of a query that has its key at position 2 and its value at position 3. */
export function learnAttribute(windowSystem: WindowSystem, name: string, keys: FormatKeys, call: Call): void {
  const value = numberIn(call.value(3));
  if (value !== undefined) windowSystem.learnFormat(name, formatOf(keys, new Map([[call.numbers[2], value]])));
}
