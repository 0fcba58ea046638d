// What the executable must know of the rasterizer's threads before it has loaded anything else.

export const RASTER_SCRIPT = './raster-thread.cjs';
/** A trace of this size draws for longer than a thread takes to start. */
export const LONG_TRACE_BYTES = 128 << 10;
