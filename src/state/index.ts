// The GL state machine. Importing a part defines its rows and entry points, so contexts are made through this file.
import './units.js';

export type { Answer } from './answer.js';
export { Context, type ContextSnapshot } from './context.js';
export { dispatch, dispatchVertex } from './dispatch.js';
export { createDrawable, DEFAULT_FORMAT, type Drawable, type PixelFormat } from './drawable.js';
export { stateItem, stateItems } from './dump.js';
export { type Argument, type Data, type Entry, findEntry, type Numbers } from './entry.js';
export type { StateItem } from './hooks.js';
export type { ListCall, Observer } from './observer.js';
export { Shared, type SharedSnapshot } from './shared.js';
export { type AnyRow, GROUPS, type Group, ROWS, type ValueType } from './table.js';
