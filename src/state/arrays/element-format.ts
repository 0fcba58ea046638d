// How an array's numbers become an attribute's four floats.

import { GL } from '../../gl/constants.js';
import { FIRST_GENERIC } from '../../raster/generic-attributes.js';
import { Attribute } from '../../raster/vertices.js';
import { INDEX_ATTRIBUTE, INDEX_SCALE } from '../current.js';
import { type NumberType, numberType } from '../number-types.js';
import type { VertexArray } from './arrays.js';

/** Equal formats are one object. */
export interface ElementFormat {
  readonly type: NumberType;
  readonly size: number;
  /** Of one element. */
  readonly bytes: number;
  readonly bgra: boolean;
  /** Floats that are taken as they are. Any other number is multiplied by `scale`, and `bias` is added. */
  readonly isVerbatim: boolean;
  readonly scale: number;
  readonly bias: number;
  /** The least number then counts as -1, like the next. */
  readonly isSymmetric: boolean;
  /** Any number but 0 counts as 1. */
  readonly isFlag: boolean;
  /** The attribute holds the integers' bits. */
  readonly isInteger: boolean;
}

/** For a generic array, which has a choice. */
export enum IntegerReading {
  Plain,
  Normalized,
  Integer,
}

function describe(array: VertexArray, typeName: number, givenSize: number, reading: IntegerReading): ElementFormat {
  const { attribute } = array;
  const normalized = array.normalized || reading === IntegerReading.Normalized;
  const type = numberType(typeName);
  const bgra = givenSize === GL.BGRA;
  const size = bgra ? 4 : givenSize;
  const unnormalized = attribute === INDEX_ATTRIBUTE ? 1 / INDEX_SCALE : 1;
  // Drivers read a signed normal as c/127 and the like, so that 0 stays 0, although glNormal3b follows table 2.6.
  const isSymmetric =
    (attribute === Attribute.normal || (attribute === FIRST_GENERIC && normalized)) && type.bias !== 0;
  const normalizing = isSymmetric ? type.scale / (1 - type.bias) : type.scale;
  return {
    type,
    size,
    bytes: size * type.bytes,
    bgra,
    isVerbatim: typeName === GL.FLOAT && attribute !== INDEX_ATTRIBUTE,
    scale: normalized ? normalizing : unnormalized,
    bias: normalized && !isSymmetric ? type.bias : 0,
    isSymmetric,
    isFlag: attribute === Attribute.edgeFlag,
    isInteger: reading === IntegerReading.Integer,
  };
}

const byArray = new Map<number, ElementFormat>();
const byValue = new Map<string, ElementFormat>();

/** Takes a valid type and size. */
export function elementFormat(
  array: VertexArray,
  type: number,
  size: number,
  reading = IntegerReading.Plain,
): ElementFormat {
  const key = (type << 10) | (reading << 8) | (array.attribute << 3) | (size === GL.BGRA ? 0 : size);
  let format = byArray.get(key);
  if (format === undefined) {
    const described = describe(array, type, size, reading);
    const value = JSON.stringify(described);
    format = byValue.get(value) ?? described;
    byValue.set(value, format);
    byArray.set(key, format);
  }
  return format;
}
