// ARB_vertex_program and ARB_fragment_program.
import './lifetime.js';
import './loading.js';
import './parameters.js';
import './queries.js';
import './state-items.js';
