// What the replayer says once about a whole trace.

export const NOTES = {
  implied: 'the trace makes no context, so it is replayed in an implied one',
  flushFrames: 'the program never swaps, so its frames end at glFlush and glFinish',
  font: "the trace does not hold its font's glyphs, so text is drawn in a built-in font",
} as const;

const STILL_READABLE = 'dump, info and convert read it all the same';

const OUT_OF_SCOPE: readonly (readonly [RegExp, string])[] = [
  [
    /^I?(Direct3D|DirectDraw|D3D|D2D|DWrite|DXGI|DXVA)|^CreateDXGI|^D?Composition|::/,
    `this is a Direct3D trace, and glrewind replays only OpenGL; ${STILL_READABLE}`,
  ],
  [
    /^gl.*(Shader|Program|Uniform|VertexAttrib)/,
    `the trace uses shaders, which glrewind does not run, so its pictures may be wrong; ${STILL_READABLE}`,
  ],
  [
    /^gl.*(Framebuffer|Renderbuffer)/,
    `the trace uses framebuffer objects, which glrewind lacks, so all drawing goes to the window; ${STILL_READABLE}`,
  ],
];

/** The note for an unsupported function that belongs to a whole area that glrewind leaves out. */
export function scopeNote(name: string): string | undefined {
  const start = name.slice(0, 100);
  return OUT_OF_SCOPE.find(([pattern]) => pattern.test(start))?.[1];
}
