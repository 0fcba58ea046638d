import { GL } from '../gl/constants.js';
import { rowsOf, scalar } from './table.js';

export const RENDER_MODE = rowsOf('miscellaneous')(scalar(GL.RENDER_MODE, 'enum', GL.RENDER));
