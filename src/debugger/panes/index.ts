import type { PaneId } from '../layout.js';
import { CallsPane } from './calls.js';
import { DetailsPane } from './details.js';
import { ListsPane } from './lists.js';
import { MarksPane } from './marks.js';
import { MeshPane } from './mesh.js';
import { OutlinePane } from './outline.js';
import type { Pane } from './pane.js';
import { PicturePane } from './picture.js';
import { PixelPane } from './pixel.js';
import { ProblemsPane } from './problems.js';
import { ShaderPane } from './shader.js';
import { StatePane } from './state.js';
import { TexenvPane } from './texenv.js';
import { TexturesPane } from './textures.js';

export type Panes = Readonly<Record<PaneId, Pane>>;

/** A set for one trace. */
export function createPanes(isPaired: boolean) {
  return {
    calls: new CallsPane(),
    picture: new PicturePane(),
    state: new StatePane(isPaired),
    details: new DetailsPane(),
    pixel: new PixelPane(),
    textures: new TexturesPane(),
    texenv: new TexenvPane(),
    lists: new ListsPane(),
    problems: new ProblemsPane(),
    marks: new MarksPane(),
    outline: new OutlinePane(),
    mesh: new MeshPane(),
    shader: new ShaderPane(),
  } satisfies Panes;
}
