// The evaluators' maps of one and two dimensions.

import { GL } from '../../gl/constants.js';
import { enumName } from '../../gl/enums.js';
import { badEnum, badValue, checkLength, floats, shortNumber } from '../arguments.js';
import type { Context } from '../context.js';
import { defineEntries, type Numbers } from '../entry.js';
import { stateError } from '../excerpt.js';
import { answerVariable, defineGetters } from '../queries.js';
import { capability, type StateVariable, scalar, variablesOf, vector } from '../table.js';
import { ACTIVE_TEXTURE, activeUnit } from '../units.js';

/** The kinds of map, in the order of their enums. */
export const MapKind = { color: 0, index: 1, normal: 2, texCoord1: 3, texCoord4: 6, vertex3: 7, vertex4: 8 } as const;

/** The single control point that each kind starts with. */
const INITIAL_POINTS = [[1, 1, 1, 1], [1], [0, 0, 1], [0], [0, 0], [0, 0, 0], [0, 0, 0, 1], [0, 0, 0], [0, 0, 0, 1]];
const MAX_ORDER = 30;

/** Each variable has an instance for each kind. */
export interface Maps {
  readonly firstTarget: number;
  readonly enabled: StateVariable<boolean>;
  /** One for each dimension. */
  readonly orders: StateVariable<readonly number[]>;
  /** Two for each dimension. */
  readonly domain: StateVariable<readonly number[]>;
  /** Packed, with v changing fastest. */
  readonly points: StateVariable<readonly number[]>;
}

/** One dimension of a glMap call. */
interface Axis {
  readonly name: 'u' | 'v';
  readonly low: number;
  readonly high: number;
  readonly stride: number;
  readonly order: number;
}

function componentsOf(kind: number): number {
  return INITIAL_POINTS[kind].length;
}

function defineMaps(firstTarget: number, orders: number[], domain: number[]): Maps {
  const instances = { count: INITIAL_POINTS.length, label: (kind: number) => enumName(firstTarget + kind) };
  const variable = variablesOf('evaluators', { instances, query: 'glGetMap' });
  return {
    firstTarget,
    enabled: variablesOf('evaluators', { instances, attrib: GL.EVAL_BIT })(capability(firstTarget)),
    orders: variable(vector(GL.ORDER, 'int', orders)),
    domain: variable(vector(GL.DOMAIN, 'float', domain)),
    points: variable({ ...vector(GL.COEFF, 'float', []), initialOf: (kind) => INITIAL_POINTS[kind] }),
  };
}

export const MAPS_1D = defineMaps(GL.MAP1_COLOR_4, [1], [0, 1]);
export const MAPS_2D = defineMaps(GL.MAP2_COLOR_4, [1, 1], [0, 1, 0, 1]);
variablesOf('implementation', { implementation: true })(scalar(GL.MAX_EVAL_ORDER, 'int', MAX_ORDER));

function holds(maps: Maps, target: number): boolean {
  return target >= maps.firstTarget && target < maps.firstTarget + INITIAL_POINTS.length;
}

function checkAxis(gl: Context, { name, low, high, stride, order }: Axis, components: number, prefix: string): boolean {
  if (low === high) gl.error(GL.INVALID_VALUE, `${name}1 and ${name}2 are both ${shortNumber(low)}; they must differ`);
  else if (order < 1 || order > MAX_ORDER) badValue(gl, `${prefix}order`, order, `be from 1 to ${MAX_ORDER}`);
  else if (stride < components) badValue(gl, `${prefix}stride`, stride, `be at least a point's ${components} values`);
  else return true;
  return false;
}

function setMap(gl: Context, maps: Maps, target: number, axes: readonly Axis[], points: Numbers): void {
  const kind = target - maps.firstTarget;
  if (!holds(maps, target))
    return badEnum(
      gl,
      'target',
      target,
      INITIAL_POINTS.map((_, i) => maps.firstTarget + i),
    );
  const components = componentsOf(kind);
  if (!axes.every((axis) => checkAxis(gl, axis, components, axes.length > 1 ? axis.name : ''))) return;
  if (activeUnit(gl) !== 0) {
    return stateError(
      gl,
      [gl.writerOf(ACTIVE_TEXTURE)],
      GL.INVALID_OPERATION,
      `the active texture is GL_TEXTURE${activeUnit(gl)}; maps need GL_TEXTURE0`,
    );
  }
  const starts = axes.reduce(
    (outer, { order, stride }) => outer.flatMap((start) => Array.from({ length: order }, (_, i) => start + i * stride)),
    [0],
  );
  if (!checkLength(gl, 'points', points, Math.max(...starts) + components)) return;
  gl.set(
    maps.orders,
    axes.map((axis) => axis.order),
    kind,
  );
  gl.set(
    maps.domain,
    axes.flatMap((axis) => floats([axis.low, axis.high], 2)),
    kind,
  );
  gl.set(
    maps.points,
    starts.flatMap((start) => floats(points, components, start)),
    kind,
  );
}

function axisOf(name: Axis['name'], [low, high, stride, order]: readonly unknown[]): Axis {
  return { name, low, high, stride, order } as Axis;
}

function glMap1(gl: Context, target: number, ...rest: (number | Numbers)[]): void {
  setMap(gl, MAPS_1D, target, [axisOf('u', rest)], rest[4] as Numbers);
}

function glMap2(gl: Context, target: number, ...rest: (number | Numbers)[]): void {
  setMap(gl, MAPS_2D, target, [axisOf('u', rest), axisOf('v', rest.slice(4))], rest[8] as Numbers);
}

defineEntries({ glMap1f: glMap1, glMap1d: glMap1, glMap2f: glMap2, glMap2d: glMap2 });

defineGetters('glGetMap', 'ifd', (gl, target, query, as) => {
  const maps = [MAPS_1D, MAPS_2D].find((each) => holds(each, target));
  if (!maps) return badEnum(gl, 'target', target, 'a map, such as GL_MAP1_VERTEX_3');
  const variable = [maps.points, maps.orders, maps.domain].find((each) => each.pname === query);
  return variable
    ? answerVariable(gl, variable, as, target - maps.firstTarget)
    : badEnum(gl, 'query', query, [GL.COEFF, GL.ORDER, GL.DOMAIN]);
});
