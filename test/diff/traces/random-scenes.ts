// Random scenes, and the many ways in which a program can submit one.
export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return ((mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61))) >>> 8) % below;
  };
}

export function shuffled<T>(items: readonly T[], random: Random) {
  const rest = [...items];
  return items.map(() => rest.splice(random(rest.length), 1)[0]);
}

/** Each object has a row of cells to itself, so that every change shows. */
export const [SIZE, ROWS] = [64, 4];
export const CHANGES = ['color', 'environment', 'blend', 'texture', 'matrix', 'position'] as const;

export interface SceneObject {
  readonly row: number;
  readonly quads: number;
  /** By the kind of change: 0 as it was, and 1 changed. */
  readonly changed: Partial<Record<(typeof CHANGES)[number], 1>>;
}

export interface Style {
  readonly source: 'immediate' | 'arrays' | 'elements' | 'buffers';
  readonly shape: 'quads' | 'triangles' | 'other triangles' | 'fans' | 'strips';
  /** Quads in a draw. */
  readonly batch: number;
  readonly listed: boolean;
}

export function anyStyle(random: Random): Style {
  const shape = (['quads', 'triangles', 'other triangles', 'fans', 'strips'] as const)[random(5)];
  return {
    source: (['immediate', 'arrays', 'elements', 'buffers'] as const)[random(4)],
    shape,
    batch: shape === 'fans' || shape === 'strips' ? 1 : [1, 2, 4][random(3)],
    listed: random(3) === 0,
  };
}

const SHAPES = {
  quads: ['GL_QUADS', [0, 1, 2, 3]],
  triangles: ['GL_TRIANGLES', [0, 1, 2, 0, 2, 3]],
  'other triangles': ['GL_TRIANGLES', [3, 0, 1, 1, 2, 3]],
  fans: ['GL_TRIANGLE_FAN', [0, 1, 2, 3]],
  strips: ['GL_TRIANGLE_STRIP', [0, 1, 3, 2]],
} as const;
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** A call, and the row and kind of the change that it can carry. */
type Line = readonly [text: string, carries?: string];

const texture = (name: number, texels: string): Line[] => [
  [`glBindTexture(GL_TEXTURE_2D, ${name})`],
  ...['MIN', 'MAG'].map((each): Line => [`glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_${each}_FILTER, GL_NEAREST)`]),
  [`glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, {${texels}})`],
];

/** No two objects change in the same way, which would be one cause. */
function stateOf({ row, changed }: SceneObject): Line[] {
  const source = ['GL_ONE', 'GL_SRC_COLOR', 'GL_ONE_MINUS_DST_COLOR', 'GL_ONE_MINUS_DST_ALPHA'][row];
  const environment = changed.environment ? ['GL_BLEND', 'GL_DECAL', 'GL_ADD', 'GL_BLEND'][row] : 'GL_MODULATE';
  return [
    [`glColor3f(${changed.color ? 0.125 : 0.875}, ${0.5 + row / 16}, 0.75)`, `${row} color`],
    [`glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, ${environment})`, `${row} environment`],
    [`glBlendFunc(${changed.blend ? `${source}, GL_ONE` : 'GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA'})`, `${row} blend`],
    [`glBindTexture(GL_TEXTURE_2D, ${changed.texture ? 2 + row : 1})`, `${row} texture`],
    [`glTranslatef(${changed.matrix ? (row + 1) / 32 : 0}, ${row / 2 - 1}, 0)`, `${row} matrix`],
  ];
}

function drawOf({ row, changed }: SceneObject, quads: readonly number[], { source, shape }: Style): Line[] {
  const [mode, order] = SHAPES[shape];
  const moves = (quad: number) => changed.position && quad === 0;
  const vertexOf = (quad: number, corner: number) => {
    const [s, t] = CORNERS[corner];
    return [quad / 2 - 1 + s / 4, t / 4 + (moves(quad) && corner === 1 ? (row + 2) / 32 : 0), s, t];
  };
  const carries = quads.includes(0) ? `${row} position` : undefined;
  const vertices = quads.flatMap((quad) => order.map((corner) => vertexOf(quad, corner)));
  if (source === 'immediate') {
    const calls = vertices.flatMap(([x, y, s, t], i): Line[] => [
      [`glTexCoord2f(${s}, ${t})`],
      [`glVertex2f(${x}, ${y})`, i < order.length && order[i] === 1 ? carries : undefined],
    ]);
    return [[`glBegin(${mode})`], ...calls, ['glEnd()']];
  }
  const stored = source === 'elements' ? quads.flatMap((quad) => [0, 1, 2, 3].map((k) => vertexOf(quad, k))) : vertices;
  const indices = quads.flatMap((_, i) => order.map((corner) => 4 * i + corner));
  const draw: Line =
    source === 'elements'
      ? [`glDrawElements(${mode}, ${indices.length}, GL_UNSIGNED_BYTE, {${indices}})`]
      : [`glDrawArrays(${mode}, 0, ${vertices.length})`];
  if (source !== 'buffers') {
    return [
      [`glVertexPointer(2, GL_FLOAT, 0, {${stored.flatMap((each) => each.slice(0, 2))}})`, carries],
      [`glTexCoordPointer(2, GL_FLOAT, 0, {${stored.flatMap((each) => each.slice(2))}})`],
      [draw[0], carries],
    ];
  }
  return [
    [`glBindBuffer(GL_ARRAY_BUFFER, ${1 + 4 * row + quads[0]})`],
    [`glBufferData(GL_ARRAY_BUFFER, ${16 * stored.length}, blob(float {${stored.flat()}}), GL_STATIC_DRAW)`, carries],
    ['glVertexPointer(2, GL_FLOAT, 16, NULL)'],
    ['glTexCoordPointer(2, GL_FLOAT, 16, 0x8)'],
    [draw[0], carries],
  ];
}

/** With, for each change that an object can have, the calls that may be blamed for it. */
export function submit(scene: readonly SceneObject[], style: Style, random: Random) {
  const body = scene.flatMap((object): Line[] => {
    const batches = Array.from({ length: Math.ceil(object.quads / style.batch) }, (_, batch) =>
      Array.from(
        { length: Math.min(style.batch, object.quads - batch * style.batch) },
        (_, i) => batch * style.batch + i,
      ),
    );
    const draws = batches.flatMap((quads) => drawOf(object, quads, style));
    return [['glPushMatrix()'], ...shuffled(stateOf(object), random), ...draws, ['glPopMatrix()']];
  });
  const arrays: Line[] = [['glEnableClientState(GL_VERTEX_ARRAY)'], ['glEnableClientState(GL_TEXTURE_COORD_ARRAY)']];
  const lines: Line[] = [
    [`glViewport(0, 0, ${SIZE}, ${SIZE})`],
    ['glClearColor(0.25, 0.375, 0.125, 0.5)'],
    ['glClear(GL_COLOR_BUFFER_BIT)'],
    ...texture(1, '250, 200, 90, 200, 90, 160, 240, 128'),
    ...Array.from({ length: ROWS }, (_, row) => texture(2 + row, `40, ${60 + row}, 200, 160, 220, 30, 40, 100`)).flat(),
    ...shuffled<Line>(
      [['glEnable(GL_TEXTURE_2D)'], ['glEnable(GL_BLEND)'], ...(style.source === 'immediate' ? [] : arrays)],
      random,
    ),
    ...(style.listed ? ([['glNewList(1, GL_COMPILE)'], ...body, ['glEndList()'], ['glCallList(1)']] as Line[]) : body),
    ['glFlush()'],
  ];
  const carriers = (change: string) => [...lines.keys()].filter((no) => lines[no][1] === change);
  return { calls: lines.map(([text]) => text), carriers };
}
