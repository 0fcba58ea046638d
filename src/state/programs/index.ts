// Importing these files defines the entry points of GLSL's objects, and the programmed stages.
import './building.js';
import './interface-queries.js';
import './lifetime.js';
import './object-queries.js';
import './stages.js';
import './state-items.js';
import './strings.js';
import './uniforms.js';
import './use.js';
