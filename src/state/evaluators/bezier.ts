// Bézier curves and surfaces, by de Casteljau's repeated interpolation.

export interface CurvePoint {
  readonly value: number[];
  /** The derivative by the parameter. */
  readonly slope: number[];
}

/** `points` holds `order` control points of any one size; `t` is 0 at the first and 1 at the last. */
function onCurve(points: readonly number[], order: number, t: number): CurvePoint {
  const size = points.length / order;
  const work = points.slice();
  for (let left = order - 1; left > 1; left--) {
    for (let i = 0; i < left * size; i++) work[i] = (1 - t) * work[i] + t * work[i + size];
  }
  const from = work.slice(0, size);
  const to = order > 1 ? work.slice(size, 2 * size) : from;
  return {
    value: from.map((start, i) => (1 - t) * start + t * to[i]),
    slope: from.map((start, i) => (order - 1) * (to[i] - start)),
  };
}

export interface SurfacePoint {
  readonly value: number[];
  readonly alongU: number[];
  readonly alongV: number[];
}

/** `points` has v changing fastest, so that a row of them is one control point of a curve in u. */
export function onSurface(
  points: readonly number[],
  [uOrder, vOrder]: readonly number[],
  u: number,
  v: number,
): SurfacePoint {
  const row = onCurve(points, uOrder, u);
  const { value, slope } = onCurve(row.value, vOrder, v);
  return { value, alongU: onCurve(row.slope, vOrder, v).value, alongV: slope };
}

/** Not of unit length. A point of four components is homogeneous. */
export function surfaceNormal({ value, alongU, alongV }: SurfacePoint): number[] {
  const projected = (slope: number[]): number[] =>
    value.length < 4 ? slope : slope.map((each, i) => each * value[3] - slope[3] * value[i]);
  const [a, b] = [projected(alongU), projected(alongV)];
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}
