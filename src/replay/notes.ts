// What the replayer says once about a whole trace.
import type { EntryPoint } from '../state/index.js';
import { hasFunction, lacksFixedFunction, type Profile } from '../state/profile.js';
import type { Size } from '../support/geometry.js';
import type { LimitName } from '../support/limit-name.js';
import { LIMIT_RULES } from '../support/limits.js';

const STILL_READABLE = 'dump, info and convert read it all the same';

export const NOTES = {
  laterShaders: `the trace uses shaders beyond OpenGL 2.1 and GLSL 1.30, which glrewind does not run, so its pictures may be wrong; ${STILL_READABLE}`,
  implied: 'the trace makes no context, so it is replayed in an implied one',
  flushFrames: 'the program never swaps, so its frames end at glFlush and glFinish',
  clearFrames: 'the trace has no swap or flush, so a frame ends before each clear of all the colours',
  font: "the trace does not hold its font's glyphs, so text is drawn in a built-in font",
} as const;

/** For a window that is drawn on with no viewport of its own. */
export function sizeNote(sizing: 'default' | 'brought', { width, height }: Size): string {
  const guess = sizing === 'brought' ? "that of its context's last viewport" : `${width}x${height}`;
  return `no glViewport gives a window's size, so it is taken to be ${guess}; --size sets it`;
}

export function hugeViewportNote(limit: LimitName): string {
  const remedies = `${LIMIT_RULES[limit].flag} raises the limit, and --size sets the window's size`;
  return `a glViewport is too large for a window, which stays as it is; ${remedies}`;
}

const OUT_OF_SCOPE: readonly (readonly [RegExp, string])[] = [
  [
    /^I?(Direct3D|DirectDraw|D3D|D2D|DWrite|DXGI|DXVA)|^CreateDXGI|^D?Composition|::/,
    `this is a Direct3D trace, and glrewind replays only OpenGL; ${STILL_READABLE}`,
  ],
  [/^gl.*(Shader|Program|Uniform|VertexAttrib)/, NOTES.laterShaders],
];

/** The note for an unsupported function that belongs to a whole area that glrewind leaves out. */
export function scopeNote(name: string): string | undefined {
  const start = name.slice(0, 100);
  return OUT_OF_SCOPE.find(([pattern]) => pattern.test(start))?.[1];
}

const REFUSED = 'they raise errors and do nothing, as on a driver';
const PROFILE_NOTES: Readonly<Partial<Record<Profile, string>>> = {
  core: `the program makes legacy calls in a core-profile context: ${REFUSED}; it needs the compatibility profile`,
  'forward-compatible': `the program makes legacy calls in a forward-compatible core context: ${REFUSED}; it needs a legacy context`,
  es1: `the program makes desktop calls in an OpenGL ES 1.1 context: ${REFUSED}; EGL makes ES contexts until eglBindAPI(EGL_OPENGL_API)`,
  es2: `the trace uses OpenGL ES 2.0 or later, which draws only with shaders, and glrewind runs none of those; ${STILL_READABLE}`,
};

/** For a context in which glrewind runs no shader. */
export function shaderProfileNote(profile: Profile | undefined): string | undefined {
  if (profile === 'es2') return PROFILE_NOTES.es2;
  if (!profile || !lacksFixedFunction(profile)) return undefined;
  return `the trace uses shaders in a core-profile context, where glrewind runs none, so its pictures may be wrong; ${STILL_READABLE}`;
}

/** Toolkits make contexts only to ask what they are, so a context is noted when it is used, or refuses a call. */
export function profileNote(profile: Profile, { info, effects }: EntryPoint): string | undefined {
  const noted = (profile === 'es2' && !effects.onlyAsks) || !hasFunction(profile, info);
  return noted ? PROFILE_NOTES[profile] : undefined;
}
