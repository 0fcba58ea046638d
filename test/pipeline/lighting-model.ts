// A lit vertex as plain data: the GL calls that draw it, and its colour by section 2.14 of the specification.
import { GL } from '../../src/gl/constants.js';
import { clamp, dot, minus, modelview, orthographic, plus, setEnabled, times, unit } from './harness.js';

/** No two of these colours or vectors are alike, so that a term in the wrong place shows. */
export const LIGHT = {
  ambient: [0.3, 0.1, 0.2, 1],
  diffuse: [0.6, 0.7, 0.4, 1],
  specular: [0.5, 0.8, 0.9, 1],
  position: [2, 1, 1, 1],
  attenuation: [1, 0, 0],
  spotDirection: [-1, -0.2, -2],
  spotExponent: 0,
  spotCutoff: 180,
  /** The modelview when the position and direction are given. */
  placedUnder: modelview(),
};
export const FRONT = {
  emission: [0.05, 0.1, 0.02, 0.1],
  ambient: [0.3, 0.4, 0.5, 0.2],
  diffuse: [0.7, 0.4, 0.5, 0.6],
  specular: [0.4, 0.3, 0.5, 0.3],
  shininess: 6,
  indexes: [20, 120, 220],
};
export const BACK = {
  emission: [0.2, 0.02, 0.1, 0.5],
  ambient: [0.6, 0.2, 0.1, 0.7],
  diffuse: [0.2, 0.8, 0.3, 0.9],
  specular: [0.6, 0.1, 0.3, 0.4],
  shininess: 2,
  indexes: [60, 90, 170],
};
export const SCENE = {
  /** By the light's number; a gap is a disabled light. */
  lights: [LIGHT],
  front: FRONT,
  back: BACK,
  sceneAmbient: [0.1, 0.2, 0.15, 1],
  localViewer: false,
  twoSided: false,
  separateSpecular: false,
  normalize: false,
  rescale: false,
  /** The arguments of glColorMaterial, or null. */
  colorMaterial: null,
  color: [0.9, 0.15, 0.8, 0.35],
  view: modelview(),
  vertex: [-1, 0.5, -2],
  normal: unit([0.3, -0.2, 1]),
  clockwise: false,
  frontFace: GL.CCW,
};

const COLORS = ['emission', 'ambient', 'diffuse', 'specular'];

function setLight(c, name, light) {
  light.placedUnder.load(c);
  for (const key of ['ambient', 'diffuse', 'specular', 'position'])
    c.glLightfv(name, GL[key.toUpperCase()], light[key]);
  c.glLightf(name, GL.CONSTANT_ATTENUATION, light.attenuation[0]);
  c.glLightf(name, GL.LINEAR_ATTENUATION, light.attenuation[1]);
  c.glLightf(name, GL.QUADRATIC_ATTENUATION, light.attenuation[2]);
  c.glLightfv(name, GL.SPOT_DIRECTION, light.spotDirection);
  c.glLightf(name, GL.SPOT_EXPONENT, light.spotExponent);
  c.glLightf(name, GL.SPOT_CUTOFF, light.spotCutoff);
}

export function setMaterial(c, face, material) {
  for (const key of COLORS) c.glMaterialfv(face, GL[key.toUpperCase()], material[key]);
  c.glMaterialf(face, GL.SHININESS, material.shininess);
  c.glMaterialfv(face, GL.COLOR_INDEXES, material.indexes);
}

export function setScene(c, scene) {
  orthographic(c, 1000);
  c.glEnable(GL.LIGHTING);
  for (let i = 0; i < 8; i++) {
    setEnabled(c, GL.LIGHT0 + i, scene.lights[i]);
    if (scene.lights[i]) setLight(c, GL.LIGHT0 + i, scene.lights[i]);
  }
  c.glLightModelfv(GL.LIGHT_MODEL_AMBIENT, scene.sceneAmbient);
  c.glLightModeli(GL.LIGHT_MODEL_LOCAL_VIEWER, Number(scene.localViewer));
  c.glLightModeli(GL.LIGHT_MODEL_TWO_SIDE, Number(scene.twoSided));
  c.glLightModeli(GL.LIGHT_MODEL_COLOR_CONTROL, scene.separateSpecular ? GL.SEPARATE_SPECULAR_COLOR : GL.SINGLE_COLOR);
  setEnabled(c, GL.NORMALIZE, scene.normalize);
  setEnabled(c, GL.RESCALE_NORMAL, scene.rescale);
  c.glDisable(GL.COLOR_MATERIAL);
  setMaterial(c, GL.FRONT, scene.front);
  setMaterial(c, GL.BACK, scene.back);
  if (scene.colorMaterial) {
    c.glColorMaterial(...scene.colorMaterial);
    c.glEnable(GL.COLOR_MATERIAL);
  }
  c.glColor4f(...scene.color);
  c.glFrontFace(scene.frontFace);
  scene.view.load(c);
}

/** A flat triangle over the middle, which takes its colour from the scene's vertex. `beforeLast` runs just before that. */
export function drawVertex(c, scene, beforeLast = () => {}) {
  const others = [
    [300, -50, 0],
    [-50, 300, 0],
  ];
  c.glShadeModel(GL.FLAT);
  c.glBegin(GL.TRIANGLES);
  c.glNormal3f(1, 0, 0);
  for (const corner of scene.clockwise ? others.reverse() : others) c.glVertex3f(...corner);
  beforeLast();
  c.glNormal3f(...scene.normal);
  c.glVertex3f(...scene.vertex);
  c.glEnd();
}

function faceOf(scene) {
  const back = scene.twoSided && scene.clockwise !== (scene.frontFace === GL.CW);
  const material = { ...(back ? scene.back : scene.front) };
  const [face, mode] = scene.colorMaterial ?? [];
  if (face === GL.FRONT_AND_BACK || face === (back ? GL.BACK : GL.FRONT)) {
    for (const key of COLORS) if (mode === GL[key.toUpperCase()]) material[key] = scene.color;
    if (mode === GL.AMBIENT_AND_DIFFUSE) material.ambient = material.diffuse = scene.color;
  }
  let normal = scene.view.normal(scene.normal);
  // Section 2.11.3: the third row of the inverse modelview is 1 / scale[2] long.
  if (scene.rescale) normal = times(normal, Math.abs(scene.view.scale[2]));
  if (scene.normalize) normal = unit(normal);
  return { material, normal: times(normal, back ? -1 : 1) };
}

/** The factors of each light's ambient, diffuse and specular colour. */
function weightsOf(scene) {
  const { material, normal } = faceOf(scene);
  const vertex = scene.view.point(scene.vertex).slice(0, 3);
  return scene.lights.filter(Boolean).map((light) => {
    const [x, y, z, w] = light.placedUnder.point(light.position);
    const ray = w === 0 ? [x, y, z] : minus(times([x, y, z], 1 / w), vertex);
    const [toLight, distance] = [unit(ray), Math.hypot(...ray)];
    const attenuation = w === 0 ? 1 : 1 / dot(light.attenuation, [1, distance, distance ** 2]);
    const alongSpot = Math.max(0, -dot(toLight, unit(light.placedUnder.direction(light.spotDirection))));
    const inCone = alongSpot >= Math.cos((light.spotCutoff * Math.PI) / 180);
    const spot = light.spotCutoff === 180 ? 1 : Number(inCone) * alongSpot ** light.spotExponent;
    const facing = Math.max(0, dot(normal, toLight));
    const halfway = unit(plus(toLight, scene.localViewer ? unit(times(vertex, -1)) : [0, 0, 1]));
    const gloss = facing === 0 ? 0 : Math.max(0, dot(normal, halfway)) ** material.shininess;
    const ambient = attenuation * spot;
    return { light, ambient, diffuse: ambient * facing, specular: ambient * gloss };
  });
}

const sum = (values) => values.reduce((a, b) => a + b, 0);

/** `texel` modulates the primary colour, before the secondary one is added. */
export function litColor(scene, texel = [1, 1, 1]) {
  const { material } = faceOf(scene);
  const weights = weightsOf(scene);
  const rgb = [0, 1, 2].map((i) => {
    const term = (key) => material[key][i] * sum(weights.map((each) => each[key] * each.light[key][i]));
    const matte =
      material.emission[i] + material.ambient[i] * scene.sceneAmbient[i] + term('ambient') + term('diffuse');
    if (scene.separateSpecular) return clamp(clamp(matte) * texel[i] + clamp(term('specular')));
    return clamp(matte + term('specular')) * texel[i];
  });
  return [...rgb, clamp(material.diffuse[3])];
}

/** Section 2.14.5. */
export function litIndex(scene) {
  const [ambient, diffuse, specular] = faceOf(scene).material.indexes;
  const total = (key) => sum(weightsOf(scene).map((each) => each[key] * dot([0.3, 0.59, 0.11], each.light[key])));
  const s = Math.min(total('specular'), 1);
  return Math.min(ambient + total('diffuse') * (1 - s) * (diffuse - ambient) + s * (specular - ambient), specular);
}
