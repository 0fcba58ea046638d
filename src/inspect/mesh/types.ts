// How to look at a draw's geometry, and what is then known of it. `mesh --json` has these, so their names never change.

export const MESH_STAGES = ['before', 'after'] as const;
export const MESH_STYLES = ['wire', 'shaded'] as const;

export interface MeshView {
  /** `before` transformation, in object coordinates; or `after` it, in the view volume. */
  readonly stage: (typeof MESH_STAGES)[number];
  readonly style: (typeof MESH_STYLES)[number];
  /** In degrees: the camera goes to the right, and up. With both at 0 it looks along -z. */
  readonly yaw: number;
  readonly pitch: number;
  /** At 1 the whole mesh fits. It closes in on the marked vertex, if there is one. */
  readonly zoom: number;
  /** The one to mark, counted from 0 in drawing order. */
  readonly vertex: number | null;
  readonly width: number;
  readonly height: number;
}

export const DEFAULT_MESH_VIEW: MeshView = {
  stage: 'before',
  style: 'wire',
  yaw: 30,
  pitch: 20,
  zoom: 1,
  vertex: null,
  width: 640,
  height: 480,
};

export const MESH_ZOOM = { least: 0.001, most: 10000 } as const;
export const LARGEST_MESH_PICTURE = 4096;

export interface MeshSummary {
  readonly call: number;
  readonly function: string;
  readonly view: MeshView;
  /** In drawing order, so one that several indices name counts several times. */
  readonly vertices: number;
  /** How many more a very large draw has, which are left out. */
  readonly omitted: number;
  readonly triangles: number;
  readonly lines: number;
  readonly points: number;
  /** How many vertices lie outside the view volume. */
  readonly outside: number;
  /** In object coordinates; null where no vertex is finite. */
  readonly bounds: { readonly min: readonly number[]; readonly max: readonly number[] } | null;
  /** `at` is its column and its row from the top in the picture. */
  readonly marked: {
    readonly vertex: number;
    readonly object: readonly number[];
    readonly clip: readonly number[];
    readonly at: readonly number[];
  } | null;
}
