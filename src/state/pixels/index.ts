// Pixel rectangles, bitmaps and the accumulation buffer. Importing a file defines its variables and entry points.
import './accumulation.js';
import './bitmaps.js';
import './draw-pixels.js';
import './pixel-maps.js';
import './read-pixels.js';
