// Where the page puts the debugger's panes.
import type { PaneId } from '../debugger/layout.js';

/** Beside the picture, with their titles. One of each group shows. */
export const NAVIGATOR_TABS = { outline: 'Outline', calls: 'Calls' } satisfies Partial<Record<PaneId, string>>;
export const PANEL_TABS = {
  details: 'Details',
  pixel: 'Pixel',
  state: 'State',
  problems: 'Problems',
  marks: 'Edits',
  textures: 'Textures',
  mesh: 'Mesh',
  shader: 'Shader',
  texenv: 'Texenv',
  lists: 'Lists',
} satisfies Partial<Record<PaneId, string>>;

export const isPanel = (name: string): name is keyof typeof PANEL_TABS => Object.hasOwn(PANEL_TABS, name);
