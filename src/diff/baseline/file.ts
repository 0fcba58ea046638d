// A baseline's bytes.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Type } from 'protobufjs';
import { describeError, UserError } from '../../support/errors.js';
import {
  type Baseline,
  type BaselineVersion,
  type ErrorGroup,
  type FrameRecord,
  LATEST_VERSION,
  type StoredChange,
  type StoredValue,
} from './model.js';
import { checkPictureChoice } from './picture-choice.js';

const FORMAT_NAME = 'glrewind.baseline';
const CHECKSUM_BYTES = 16;

/** Its message has the cause, without the file's name. */
export class DamagedBaseline extends UserError {}

interface ChangeMessage {
  readonly name: number;
  readonly integers: readonly number[];
  readonly floats: readonly number[];
  readonly digest: Buffer;
}

interface FrameMessage {
  readonly lastCall: number;
  readonly calls: Buffer;
  readonly pixels: Buffer;
  readonly state: readonly ChangeMessage[];
  readonly errors: readonly (Omit<ErrorGroup, 'places'> & { readonly places: Buffer })[];
}

interface BaselineMessage {
  readonly format: string;
  readonly version: number;
  readonly width: number;
  readonly height: number;
  readonly pictureChoice: string;
  readonly stateNames: readonly string[];
  readonly frames: readonly FrameMessage[];
  readonly rest: FrameMessage;
  readonly pictures: readonly { readonly frame: number; readonly png: Uint8Array }[];
  readonly recordedPixelFormat: boolean;
  readonly referenceTrace?: Uint8Array;
  readonly checksum: Buffer;
}

let loaded: Type | undefined;

function messageType(): Type {
  if (loaded) return loaded;
  const library: typeof import('protobufjs') = createRequire(import.meta.url)('protobufjs');
  const schema = new URL(
    `${import.meta.url.endsWith('.ts') ? '../../..' : '..'}/proto/baseline.proto`,
    import.meta.url,
  );
  loaded = library.parse(readFileSync(schema, 'utf8')).root.lookupType('Baseline');
  return loaded;
}

const bytesOf = (hex: string): Buffer => Buffer.from(hex, 'hex');
const hexOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');

function checksumOf(file: Uint8Array): Buffer {
  return createHash('sha256').update(file.subarray(0, -CHECKSUM_BYTES)).digest().subarray(0, CHECKSUM_BYTES);
}

/** Drops fields that hold their default, so that the bytes do not depend on whether protobufjs writes them. */
function withoutDefaults(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(withoutDefaults);
  const present = Object.entries(value).filter(([, field]) => field && field.length !== 0);
  return Object.fromEntries(present.map(([key, field]) => [key, withoutDefaults(field)]));
}

function changeMessage(name: number, value: StoredValue): ChangeMessage {
  const numbers = Array.isArray(value) ? value : [];
  const whole = numbers.every((number) => number === (number | 0));
  const digest = bytesOf(typeof value === 'string' ? value : '');
  return { name, integers: whole ? numbers : [], floats: whole ? [] : numbers, digest };
}

export function encodeBaseline(baseline: Baseline): Uint8Array {
  const { version, size, pixelFormat, pictureChoice, frames, rest, pictures } = baseline;
  const stateNames = [...new Set([...frames, rest].flatMap(({ state }) => state.map(({ name }) => name)))];
  const indexes = new Map(stateNames.map((name, index) => [name, index]));
  const frameMessage = (frame: FrameRecord): FrameMessage => ({
    lastCall: frame.lastCall,
    calls: bytesOf(frame.calls),
    pixels: bytesOf(frame.pixels),
    state: frame.state.map(({ name, value }) => changeMessage(indexes.get(name) ?? 0, value)),
    errors: frame.errors.map((group) => ({ ...group, places: bytesOf(group.places) })),
  });
  const message: BaselineMessage = {
    format: FORMAT_NAME,
    version,
    width: size?.width ?? 0,
    height: size?.height ?? 0,
    pictureChoice,
    stateNames,
    frames: frames.map(frameMessage),
    rest: frameMessage(rest),
    pictures: Array.from(pictures, ([frame, png]) => ({ frame, png })),
    recordedPixelFormat: pixelFormat === 'recorded',
    referenceTrace: baseline.referenceTrace,
    checksum: Buffer.alloc(CHECKSUM_BYTES),
  };
  const file = messageType()
    .encode(withoutDefaults(message) as object)
    .finish();
  file.set(checksumOf(file), file.length - CHECKSUM_BYTES);
  return file;
}

function changeOf({ name, integers, floats, digest }: ChangeMessage, names: readonly string[]): StoredChange {
  if (name >= names.length) throw new Error(`it has no state name ${name}`);
  const numbers = [...integers, ...floats];
  return { name: names[name], value: numbers.length > 0 ? numbers : hexOf(digest) || null };
}

function baselineOf(message: BaselineMessage): Baseline {
  const { width, height, pictureChoice, stateNames, frames, rest, pictures } = message;
  if (!rest || pictures.some(({ frame }) => frame >= frames.length)) throw new Error('it lacks a frame');
  const frameOf = (frame: FrameMessage): FrameRecord => ({
    lastCall: frame.lastCall,
    calls: hexOf(frame.calls),
    pixels: hexOf(frame.pixels),
    state: frame.state.map((change) => changeOf(change, stateNames)),
    errors: frame.errors.map((group) => ({ ...group, places: hexOf(group.places) })),
  });
  return {
    version: message.version as BaselineVersion,
    size: width > 0 && height > 0 ? { width, height } : undefined,
    pixelFormat: message.recordedPixelFormat ? 'recorded' : undefined,
    pictureChoice: checkPictureChoice(pictureChoice),
    frames: frames.map(frameOf),
    rest: frameOf(rest),
    pictures: new Map(pictures.map(({ frame, png }) => [frame, png])),
    referenceTrace: message.referenceTrace?.length ? message.referenceTrace : undefined,
  };
}

function faultOf(file: Buffer): string | undefined {
  if (file.length === 0) return 'it is empty';
  const head = file.toString('latin1', 0, 32);
  if (head.startsWith('version https://git-lfs')) return 'it is a Git LFS pointer, whose content was not fetched';
  if (!head.includes(FORMAT_NAME)) return 'it is not a baseline';
  if (checksumOf(file).equals(file.subarray(-CHECKSUM_BYTES))) return undefined;
  return 'its checksum is wrong: it was cut, merged or treated as text';
}

export function decodeBaseline(file: Buffer): Baseline {
  const fault = faultOf(file);
  if (fault) throw new DamagedBaseline(fault);
  const type = messageType();
  try {
    const message = type.toObject(type.decode(file), { defaults: true }) as BaselineMessage;
    if (message.version >= 1 && message.version <= LATEST_VERSION) return baselineOf(message);
    throw new Error(`it has version ${message.version}, and this glrewind reads only versions 1 to ${LATEST_VERSION}`);
  } catch (error) {
    throw new DamagedBaseline(describeError(error));
  }
}
