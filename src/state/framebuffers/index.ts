// Framebuffer objects. Importing a file defines its variables and entry points.
import './attachments.js';
import './blit.js';
import './indexed-state.js';
import './names.js';
import './queries.js';
import './renderbuffers.js';
import './state-items.js';
