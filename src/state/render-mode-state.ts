import { GL } from '../gl/constants.js';
import { scalar, variablesOf } from './table.js';

export const RENDER_MODE = variablesOf('miscellaneous')(scalar(GL.RENDER_MODE, 'enum', GL.RENDER));
