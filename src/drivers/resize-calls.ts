// Calls that make a real driver take note of a window's new size.
// glretrace grows its window at a glViewport, but Mesa's software drivers look at a window's size only when they first
// draw after showing something. In the source a swap sees to that. In a trim, a flush of the front buffer does, and
// changes no pixel. It has to come before the viewport: after it, softpipe reads the grown window into the old buffer.
import { GL } from '../gl/constants.js';
import type { Replayer } from '../replay/replayer.js';
import { IMPLIED } from '../replay/window-system/window-system.js';
import type { Call, CallRecord, Value } from '../trace/call.js';

/** Beyond those of any reader. */
const FIRST_SIGNATURE_INDEX = 1 << 20;

const named = (name: string, value: number): Value => ({
  kind: 'enum',
  signature: { entries: [{ name, value }] },
  value,
});
const COLOR_BIT: Value = {
  kind: 'bitmask',
  signature: { flags: [{ name: 'GL_COLOR_BUFFER_BIT', value: GL.COLOR_BUFFER_BIT }] },
  value: GL.COLOR_BUFFER_BIT,
};
const OFF = named('GL_FALSE', 0);

const CALLS: Readonly<Record<string, Readonly<Record<string, Value>>>> = {
  glPushAttrib: { mask: COLOR_BIT },
  glDrawBuffer: { mode: named('GL_FRONT', GL.FRONT) },
  glColorMask: { red: OFF, green: OFF, blue: OFF, alpha: OFF },
  glClear: { mask: COLOR_BIT },
  glFlush: {},
  glPopAttrib: {},
};

/** Each takes the number and thread of the place where it is written. */
export const RESIZE_CALLS: readonly CallRecord[] = Object.entries(CALLS).map(([name, args], i) => ({
  no: 0,
  thread: 0,
  signature: { name, argumentNames: Object.keys(args), index: FIRST_SIGNATURE_INDEX + i },
  args: Object.values(args),
  result: undefined,
  fake: true,
  incomplete: false,
  backtrace: undefined,
}));

/** Whether `RESIZE_CALLS`, which are legacy desktop GL, can stand before the call that is about to run. */
export function canFlushBefore({ windowSystem }: Replayer, { thread }: Call): boolean {
  const current = windowSystem.threads.get(thread);
  if (!current || current.slot.handle.startsWith(IMPLIED)) return false;
  return current.gl.canSave && !current.gl.colorIndex && !current.gl.restricted;
}
