import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import {
  drawLargePoint,
  expectColor,
  fillWindow,
  levelsApart,
  modelview,
  openWindow,
  RASTERIZERS,
  times,
  unit,
} from './harness.js';
import { BACK, drawVertex, FRONT, LIGHT, litColor, litIndex, SCENE, setMaterial, setScene } from './lighting-model.js';

const light = (changes) => ({ lights: [{ ...LIGHT, ...changes }] });
const front = (changes) => ({ front: { ...FRONT, ...changes } });
const OTHER = [0.9, 0.05, 0.1, 0.8];
const DISTANT = { position: [4, 1, 2, 0] };
const SPOT = { spotCutoff: 40 };
const TURNED = modelview({ degrees: 35, move: [1, -1, 0.5] });
const STRETCHED = modelview({ scale: [0.5, 1.5, 2], degrees: 20 });
const DOUBLED = modelview({ scale: [2, 2, 2], degrees: -20 });
const MIRRORED = modelview({ scale: [2, 2, -2] });
const FROM_BEHIND = { clockwise: true, normal: times(SCENE.normal, -1) };
const GRAZING = { normal: unit([-1, 0, 0.9]), ...front({ shininess: 1 }) };

/** A name, a scene, and a change to it. Both are drawn in one context, so the change must also reach the kernel. */
const CHANGES = [
  ['no light', {}, { lights: [] }],
  ["the scene's ambient colour", {}, { sceneAmbient: OTHER }],
  ...['ambient', 'diffuse', 'specular'].map((key) => [`the light's ${key} colour`, {}, light({ [key]: OTHER })]),
  ...['emission', 'ambient', 'diffuse', 'specular'].map((key) => [
    `the material's ${key}`,
    {},
    front({ [key]: OTHER }),
  ]),
  ['a material that gains a specular colour', front({ specular: [0, 0, 0, 1] }), front({ specular: [0, 0, 0.7, 1] })],
  ['a shininess of 0', {}, front({ shininess: 0 })],
  ['a shininess of 128', { normal: unit([0.4, 0.1, 1]) }, front({ shininess: 128 })],
  ['a sum above 1', {}, front({ emission: [0.9, 2, 0.8, 1], diffuse: [1, 1, 1, 3] })],
  ['a negative colour', {}, light({ diffuse: [-2, -0.3, 0, 1] })],
  ['a distant light', {}, light(DISTANT)],
  ["a light's w", {}, light({ position: [2, 1, 1, 0.2] })],
  ['no highlight from a light behind the surface', { ...GRAZING, ...light({ position: [1, 1, 1, 1] }) }, light({})],
  ['the last light', {}, { lights: Object.assign([], { 7: { ...LIGHT, diffuse: OTHER } }) }],
  ['several lights', {}, { lights: [LIGHT, null, { ...LIGHT, ...DISTANT, diffuse: OTHER, specular: OTHER }] }],
  ['constant attenuation', {}, light({ attenuation: [2, 0, 0] })],
  ['linear attenuation', {}, light({ attenuation: [1, 0.2, 0] })],
  ['quadratic attenuation', {}, light({ attenuation: [1, 0, 0.2] })],
  ['all three attenuations', {}, light({ attenuation: [0.3, 0.1, 0.05] })],
  ['no attenuation of a distant light', {}, light({ ...DISTANT, attenuation: [2, 1, 1] })],
  // The vertex is 18.4 degrees off the spot's axis.
  ["the edge of a spot's cone", light({ spotCutoff: 19 }), light({ spotCutoff: 18 })],
  ["a spot's exponent", light(SPOT), light({ ...SPOT, spotExponent: 12 })],
  ["a spot's direction", light(SPOT), light({ ...SPOT, spotDirection: [1, 0.2, 2] })],
  ['a cutoff of 180', light({ spotCutoff: 90, spotExponent: 12 }), light({ spotExponent: 12 })],
  ['an attenuated spot', light(SPOT), light({ ...SPOT, spotExponent: 5, attenuation: [0.5, 0.2, 0] })],
  ['a distant spot', light(DISTANT), light({ ...DISTANT, spotCutoff: 80, spotExponent: 2 })],
  ['a position under the modelview of its time', {}, light({ placedUnder: TURNED })],
  ['a distant light under the modelview of its time', light(DISTANT), light({ ...DISTANT, placedUnder: TURNED })],
  ['a spot under the modelview of its time', light(SPOT), light({ ...SPOT, spotExponent: 4, placedUnder: TURNED })],
  ['a local viewer', {}, { localViewer: true }],
  ['a local viewer of a distant light', light(DISTANT), { localViewer: true }],
  ['two sides', FROM_BEHIND, { twoSided: true }],
  ['two sides, seen from the front', { ...FROM_BEHIND, twoSided: true }, { clockwise: false }],
  ['two sides, with clockwise in front', { twoSided: true }, { frontFace: GL.CW }],
  ['a highlight on the back alone', { ...FROM_BEHIND, ...front({ specular: [0, 0, 0, 1] }) }, { twoSided: true }],
  ['a turned modelview', {}, { view: TURNED }],
  ['a stretched modelview', {}, { view: STRETCHED }],
  ['a normal that is not of unit length', {}, { normal: times(SCENE.normal, 0.6) }],
  ['GL_NORMALIZE', { view: STRETCHED, normal: [0.1, -0.2, 0.7] }, { normalize: true }],
  ['GL_RESCALE_NORMAL', { view: DOUBLED, normal: times(SCENE.normal, 0.8) }, { rescale: true }],
  ['GL_RESCALE_NORMAL when stretched', { view: modelview({ scale: [3, 1.5, 2] }) }, { rescale: true }],
  ['GL_RESCALE_NORMAL in a mirror', { view: MIRRORED, vertex: [0, 0, 1], normal: [0, 0, -1] }, { rescale: true }],
  ['GL_NORMALIZE after rescaling', { view: DOUBLED, normal: [0, 0, 0.5], rescale: true }, { normalize: true }],
  ...['EMISSION', 'AMBIENT', 'DIFFUSE', 'SPECULAR', 'AMBIENT_AND_DIFFUSE'].flatMap((mode) => [
    [
      `the colour as the front's GL_${mode}`,
      { colorMaterial: [GL.BACK, GL[mode]] },
      { colorMaterial: [GL.FRONT, GL[mode]] },
    ],
    [
      `the colour as the back's GL_${mode}`,
      { ...FROM_BEHIND, twoSided: true, colorMaterial: [GL.FRONT, GL[mode]] },
      { colorMaterial: [GL.FRONT_AND_BACK, GL[mode]] },
    ],
  ]),
];

const INDEX_CHANGES = [
  ['the diffuse intensity', {}, light({ diffuse: OTHER })],
  ['the specular intensity', {}, light({ specular: [0.1, 0.05, 0.9, 1] })],
  ['the indexes', {}, front({ indexes: [100, 130, 140] })],
  ['a specular sum above 1', {}, light({ specular: [5, 5, 5, 1] })],
  ['an index past the specular one', {}, light({ diffuse: [9, 9, 9, 1] })],
  ['an attenuated spot', {}, light({ ...SPOT, spotExponent: 5, attenuation: [1, 0.2, 0] })],
  ['two sides', FROM_BEHIND, { twoSided: true }],
];

// Values are fractions with odd denominators, so that none lies on the edge of a cone or of a shadow.
const between = (low, high) => fc.integer({ min: 1, max: 996 }).map((i) => low + ((high - low) * i) / 997);
const several = (count, low, high) => fc.array(between(low, high), { minLength: count, maxLength: count });
const anyLight = fc.record({
  ambient: several(4, 0, 0.3),
  diffuse: several(4, 0, 0.8),
  specular: several(4, 0, 0.8),
  position: fc.tuple(between(-4, 4), between(-4, 4), between(1, 4), fc.constantFrom(0, 1, 0.5)),
  attenuation: fc.tuple(fc.constantFrom(1, 0.6), fc.constantFrom(0, 0.1), fc.constantFrom(0, 0.02)),
  spotDirection: fc.tuple(between(-1, 1), between(-1, 1), between(-3, -1)),
  spotExponent: between(0, 6),
  spotCutoff: fc.oneof(fc.constant(180), between(20, 90)),
  placedUnder: fc.constantFrom(LIGHT.placedUnder, TURNED, STRETCHED),
});
const anyScene = fc.record({
  lights: fc.array(fc.option(anyLight), { maxLength: 4 }),
  localViewer: fc.boolean(),
  twoSided: fc.boolean(),
  separateSpecular: fc.boolean(),
  normalize: fc.boolean(),
  clockwise: fc.boolean(),
  colorMaterial: fc.option(fc.tuple(fc.constantFrom(GL.FRONT, GL.BACK), fc.constantFrom(GL.DIFFUSE, GL.SPECULAR))),
  view: fc.constantFrom(SCENE.view, TURNED, DOUBLED),
  vertex: fc.tuple(between(-2, 2), between(-2, 2), between(-4, -2)),
  normal: several(3, -1, 1).map(unit),
});

function show(window, scene) {
  setScene(window.c, scene);
  drawVertex(window.c, scene);
  return window;
}

describe.each(RASTERIZERS)('lighting, %s', (rasterizer) => {
  it('gives the colour of the default state, worked by hand', () => {
    const { c, colorAt } = openWindow(rasterizer);
    c.glEnable(GL.LIGHTING);
    c.glEnable(GL.LIGHT0);
    c.glEnable(GL.LIGHT1);
    c.glNormal3f(0.8, 0, 0.6);
    fillWindow(c);
    // 0.2 · 0.2 from the scene and 0.8 · 0.6 from light 0. The other lights are black.
    expectColor(colorAt(), [0.52, 0.52, 0.52, 1]);
  });

  it.each(CHANGES)('follows %s', (_, start, change) => {
    const window = openWindow(rasterizer);
    const scenes = [
      { ...SCENE, ...start },
      { ...SCENE, ...start, ...change },
    ];
    expect(levelsApart(litColor(scenes[0]), litColor(scenes[1])), 'the change must show').toBeGreaterThan(4);
    for (const scene of scenes) expectColor(show(window, scene).colorAt(), litColor(scene));
  });

  it.each(INDEX_CHANGES)('follows %s in colour-index mode', (_, start, change) => {
    const window = openWindow(rasterizer, { colorIndex: true });
    const scenes = [
      { ...SCENE, ...start },
      { ...SCENE, ...start, ...change },
    ];
    expect(Math.abs(litIndex(scenes[0]) - litIndex(scenes[1])), 'the change must show').toBeGreaterThan(4);
    for (const scene of scenes) expect(Math.abs(show(window, scene).indexAt() - litIndex(scene))).toBeLessThan(1);
  });

  it('follows any mixture of these', () => {
    const window = openWindow(rasterizer);
    const holds = (changes) => {
      const scene = { ...SCENE, ...changes };
      expectColor(show(window, scene).colorAt(), litColor(scene), 1.2);
    };
    fc.assert(fc.property(anyScene, holds), { seed: 1, numRuns: 60 });
  });

  it.each([
    ['front', {}],
    ['back', { ...FROM_BEHIND, twoSided: true }],
  ])('adds the separate specular colour of the %s after texturing', (_, side) => {
    const window = openWindow(rasterizer);
    const { c } = window;
    c.glTexImage2D(GL.TEXTURE_2D, 0, GL.RGB, 1, 1, 0, GL.RGB, GL.UNSIGNED_BYTE, Uint8Array.of(51, 102, 0, 0));
    c.glEnable(GL.TEXTURE_2D);
    // Lighting replaces the current secondary colour.
    c.glEnable(GL.COLOR_SUM);
    c.glSecondaryColor3f(0.5, 0.5, 0.5);
    for (const separateSpecular of [false, true]) {
      const scene = { ...SCENE, ...side, separateSpecular };
      expectColor(show(window, scene).colorAt(), litColor(scene, [0.2, 0.4, 0]), 1.5);
    }
  });

  it('takes a material that is given between vertices', () => {
    const { c, colorAt } = openWindow(rasterizer);
    setScene(c, { ...SCENE, ...front({ specular: [0, 0, 0, 1] }) });
    drawVertex(c, SCENE, () => setMaterial(c, GL.FRONT, BACK));
    expectColor(colorAt(), litColor({ ...SCENE, front: BACK }));
  });

  it('takes a colour that is given between vertices as the material, which keeps it afterwards', () => {
    const { c, colorAt } = openWindow(rasterizer);
    const expected = litColor({ ...SCENE, ...front({ diffuse: OTHER }) });
    setScene(c, { ...SCENE, colorMaterial: [GL.FRONT, GL.DIFFUSE] });
    drawVertex(c, SCENE, () => c.glColor4f(...OTHER));
    expectColor(colorAt(), expected);
    c.glDisable(GL.COLOR_MATERIAL);
    c.glColor4f(0, 1, 0, 1);
    drawVertex(c, SCENE);
    expectColor(colorAt(), expected);
  });

  it('lights points and the raster position as front faces', () => {
    const { c, colorAt } = openWindow(rasterizer);
    setScene(c, { ...SCENE, twoSided: true, frontFace: GL.CW });
    c.glNormal3f(...SCENE.normal);
    drawLargePoint(c, SCENE.vertex);
    expectColor(colorAt(), litColor(SCENE));
    c.glRasterPos3f(...SCENE.vertex);
    expectColor([...c.glGetFloatv(GL.CURRENT_RASTER_COLOR)], litColor(SCENE), 0.1);
  });

  it('lights the vertices, and interpolates their colours', () => {
    const { c, colorAt } = openWindow(rasterizer);
    c.glEnable(GL.LIGHTING);
    c.glEnable(GL.LIGHT0);
    fillWindow(c, (x) => c.glNormal3f(1 - x, 0, x));
    for (const x of [1, 7, 14]) {
      const grey = 0.04 + (0.8 * (x + 0.5)) / 16;
      expectColor(colorAt(x, 5), [grey, grey, grey, 1]);
    }
  });
});
