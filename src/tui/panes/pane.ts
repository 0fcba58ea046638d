// A pane turns the model into lines and an image, and gives the keys that it has a use for their meaning there.
import type { Desk } from '../model/desk.js';
import type { Command, Hint } from '../model/keys.js';
import type { Rect } from '../model/layout.js';
import type { PaneContent } from '../model/screen.js';
import type { Side } from '../model/side.js';
import type { Point } from '../picture/viewport.js';

export interface Place {
  readonly desk: Desk;
  readonly side: Side;
  /** Inside the frame. */
  readonly rect: Rect;
  /** One of the pane's views. */
  readonly view: string;
}

export interface Pane {
  readonly title: string;
  /** What `v` goes through. */
  views?(desk: Desk): readonly string[];
  content(place: Place): PaneContent;
  /** The likely keys, the likeliest first. */
  hints(place: Place): readonly Hint[];
  /** Returns false to leave the command its usual meaning. */
  handle(command: Command, place: Place): boolean;
  /** `cell` counts from the corner of `place.rect`. */
  click(cell: Point, place: Place): void;
}
