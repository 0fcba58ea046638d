// What the exports say that they hold. The library's types are made from this file.

/** One state of one level of a texture. Entries whose pixels are equal share a file. */
export interface ExportedImage {
  readonly file: string;
  /** The texture's name; 0 is a default texture. */
  readonly texture: number;
  /** Such as `GL_TEXTURE_2D`, or a cube map's face. */
  readonly target: string;
  readonly level: number;
  /** The internal format, as the program asked for it. */
  readonly format: string;
  /** With any border. The file has a 3D image's slices above each other. */
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  /** The first of the calls that gave it these pixels. */
  readonly calls: readonly number[];
  /** The first of the draws that sampled the texture meanwhile, and how many there were. */
  readonly draws: readonly number[];
  readonly drawCount: number;
}

/** As `index.json`. */
export interface TextureIndex {
  /** How many PNG files there are. */
  readonly files: number;
  /** How many states `maxVersions` left out. */
  readonly leftOut: number;
  /** In the order of their first calls. */
  readonly images: readonly ExportedImage[];
}

export interface TextureExportOptions {
  /** Puts t = 0 at the top of each picture, where most programs have it, and not at the bottom, where GL does. */
  readonly flip?: boolean;
  /** False leaves out the levels above 0. */
  readonly mipmaps?: boolean;
  /** The most states of one level to write, as of a video. */
  readonly maxVersions?: number;
  /** Also writes each step of an image that only fills up, as a glyph cache does. */
  readonly everyVersion?: boolean;
}

/** As `glrewind export scene --json`. */
export interface SceneSummary {
  readonly frame: number;
  /** The first is the one that a viewer opens. */
  readonly scenes: readonly { readonly name: string; readonly draws: number; readonly vertices: number }[];
  readonly meshes: number;
  readonly materials: number;
  readonly images: number;
  /** The batches that glTF cannot show: images, bitmaps, and geometry that writes no colour or only brightens. */
  readonly leftOut: number;
}

export interface SceneFile extends SceneSummary {
  /** The whole `.glb` file. */
  readonly glb: Uint8Array;
}
