// What OpenGL ES 1.1 adds. It builds on the desktop's entry points, so it is imported after them.
import './draw-texture.js';
import './queries.js';
import './typed-calls.js';
