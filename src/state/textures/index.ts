// Textures and the texture environment. Importing a file defines its variables and entry points.
import './compressed.js';
import './copies.js';
import './environment.js';
import './image-queries.js';
import './render-units.js';
import './parameters.js';
import './storage.js';
import './uploads.js';

export { contentDigest } from './content-digest.js';
export type { ImageUpdate, LevelImage } from './image.js';
export {
  describeTexture,
  type LevelInfo,
  listTextures,
  type TextureInfo,
} from './listing.js';
export { TEXTURES, type TextureObject } from './object.js';
export { enabledTexture, environmentOf, missingSource } from './render-units.js';
export { textureItems } from './state-items.js';
