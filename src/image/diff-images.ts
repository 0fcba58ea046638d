// Compares two sets of image files, paired by name as apitrace pairs them.

import { basename, dirname, sep } from 'node:path';
import type { Picture } from '../replay/picture.js';
import { writeFileAtomic } from '../support/atomic-file.js';
import { UserError } from '../support/errors.js';
import { filesUnder, isFolder } from '../support/folders.js';
import type { Pair } from '../support/pair.js';
import { comparePictures, comparisonText, type Measured, type PictureDifference, type Tolerance } from './compare.js';
import { heatMap } from './drawings.js';
import { readImage } from './image-files.js';
import { encodePng } from './png.js';

/** Side `a` is the reference. */
export interface ImagePair {
  /** What follows the prefixes. */
  readonly name: string;
  readonly paths: Pair<string>;
  readonly exists: Pair<boolean>;
}

export interface ImageResult {
  readonly name: string;
  readonly reference: string;
  readonly source: string;
  readonly status: 'match' | 'mismatch' | 'missing' | 'unreadable';
  readonly message: string;
  /** Null without two pictures of one size. */
  readonly difference: PictureDifference | null;
}

export interface ImageOptions extends Tolerance {
  /** Writes a heat map also for pictures that match. */
  readonly showAll?: boolean;
  readonly warn: (message: string) => void;
}

const isImage = (name: string): boolean => /\.(png|bmp)$/i.test(name) && !/\.(diff|thumb)\.\w+$/.test(name);
const endsInSeparator = (path: string): boolean => path.endsWith('/') || path.endsWith(sep);

/** A folder stands for what is in it, with or without a closing slash. */
const fullPrefix = (prefix: string): string => (isFolder(prefix) && !endsInSeparator(prefix) ? `${prefix}/` : prefix);

function namesAfter(prefix: string): Set<string> {
  const [folder, start] = endsInSeparator(prefix) ? [prefix, ''] : [dirname(prefix), basename(prefix)];
  const names = isFolder(folder) ? filesUnder(folder, (name) => name.startsWith(start)) : [];
  return new Set(names.filter(isImage).map((name) => name.slice(start.length)));
}

export function findImagePairs(reference: string, source: string): ImagePair[] {
  const prefixes = { a: fullPrefix(reference), b: fullPrefix(source) };
  const [a, b] = [namesAfter(prefixes.a), namesAfter(prefixes.b)];
  if (a.size + b.size === 0) throw new UserError(`no .png or .bmp file starts with ${reference} or ${source}`);
  return [...new Set([...a, ...b])].sort().map((name) => ({
    name: name || basename(source),
    paths: { a: prefixes.a + name, b: prefixes.b + name },
    exists: { a: a.has(name), b: b.has(name) },
  }));
}

export function readImagePair({ paths, exists }: ImagePair): Pair<Picture | null> {
  return { a: exists.a ? readImage(paths.a) : null, b: exists.b ? readImage(paths.b) : null };
}

export const heatMapPath = ({ paths }: ImagePair): string => paths.b.replace(/\.\w+$/, '.diff.png');

function writeHeatMap(pair: ImagePair, picture: Picture, measured: Measured, { warn }: ImageOptions): void {
  try {
    const file = encodePng(heatMap(picture, measured));
    writeFileAtomic(heatMapPath(pair), file, { inputs: [pair.paths.a, pair.paths.b] });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(error.message);
  }
}

/** Leaves NAME.diff.png beside a source image that does not match. */
export function compareImagePair(pair: ImagePair, options: ImageOptions): ImageResult {
  const { name, paths, exists } = pair;
  const result = (
    status: ImageResult['status'],
    message: string,
    difference: PictureDifference | null = null,
  ): ImageResult => ({ name, reference: paths.a, source: paths.b, status, message, difference });
  if (!exists.a || !exists.b) return result('missing', `there is no ${exists.a ? paths.b : paths.a}`);
  try {
    const [a, b] = [readImage(paths.a), readImage(paths.b)];
    const measured = comparePictures(a, b, options);
    const match = measured?.difference.match;
    if (measured && (!match || options.showAll)) writeHeatMap(pair, b, measured, options);
    return result(match ? 'match' : 'mismatch', comparisonText(a, b, measured), measured?.difference);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return result('unreadable', error.message);
  }
}
