// Pixel rectangles, bitmaps and the accumulation buffer. Importing a part defines its rows and entry points.
import './accumulation.js';
import './bitmaps.js';
import './draw-pixels.js';
import './read-pixels.js';
