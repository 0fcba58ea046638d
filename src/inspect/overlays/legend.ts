// What an overlay's colours mean. These are also the members of `dump-images --json`, so their names never change.

export const OVERLAY_KINDS = ['wireframe', 'overdraw', 'depth-test', 'mip-level', 'draw-id'] as const;

export type OverlayKind = (typeof OVERLAY_KINDS)[number];

/** The range of a brightness, of which 1 changes nothing. */
export const BRIGHTNESS = { least: 0.1, most: 10 } as const;

export interface LegendEntry {
  readonly label: string;
  /** Red, green and blue, from 0 to 255. */
  readonly color: readonly number[];
  /** How many have it. */
  readonly pixels: number;
  /** In `draw-id`. */
  readonly call?: number;
}

export interface OverlayLegend {
  readonly overlay: OverlayKind;
  readonly title: string;
  /** `draw` where the overlay sets the chosen call's draw apart. */
  readonly scope: 'frame' | 'draw';
  /** In `draw-id`, the draws that show, the largest first. Pixels of no entry show the picture in grey. */
  readonly entries: readonly LegendEntry[];
  /** The frame's draws into other windows and framebuffer objects, which the overlay leaves out. */
  readonly elsewhere: { readonly draws: number; readonly lastCall: number } | null;
}
