import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validateBytes } from 'gltf-validator';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { sceneQuestion } from '../../src/inspect/export/scene.js';
import { askFrameOfFile } from '../../src/inspect/frame-question.js';
import { exportTextures } from '../../src/library/whole-trace.js';
import { runCli, samplePath, scratchFolder } from '../helpers/cli.js';
import { clearTo, RED, traceFile } from '../replay/helpers.js';
import { quad, START, SWAP, texture } from '../replay/timeline/programs.js';

const bind = (name: number) => `glBindTexture(GL_TEXTURE_2D, ${name});`;
const update = (x: number, value: number) =>
  `glTexSubImage2D(GL_TEXTURE_2D, 0, ${x}, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, {${value}});`;
const blank = (
  width: number,
) => `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST); glEnable(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, ${width}, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, NULL);`;
const RECT = 'glRecti(0, 0, 2, 2);';
const RED_UNDER_BLUE = `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST); glEnable(GL_TEXTURE_2D);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, {255, 0, 0, 255, 0, 0, 255, 128});`;

function textures(text: string, options = {}) {
  const folder = scratchFolder();
  const index = exportTextures(traceFile(`${START} ${text}`), folder, options);
  expect(readdirSync(folder)).toHaveLength(index.files + 1);
  const pictures = index.images.map(({ file }) => [...PNG.sync.read(readFileSync(join(folder, file))).data]);
  return { ...index, pictures, reds: pictures.map((bytes) => bytes.filter((_, i) => i % 4 === 0)) };
}

test('equal images share a file, and the index has their calls and draws', () => {
  const { files, images, reds } = textures(`${bind(1)} ${texture('GL_RGB', 9, 0, 0, 0)} ${RECT} ${RECT}
    ${bind(2)} ${texture('GL_RGB8', 9, 0, 0, 0)} ${texture('GL_RGB', 7, 0, 0, 0)} glDeleteTextures(1, {2});`);
  expect(images).toMatchObject([
    { texture: 1, level: 0, format: 'GL_RGB', calls: [4], draws: [6, 7] },
    { texture: 2, format: 'GL_RGB8', calls: [10], draws: [], file: images[0].file },
    { texture: 2, calls: [13] },
  ]);
  expect([files, reds]).toEqual([2, [[9], [9], [7]]]);
});

test('t = 0 is at the bottom, unless the picture is flipped', () => {
  expect(textures(RED_UNDER_BLUE).pictures).toEqual([[0, 0, 255, 128, 255, 0, 0, 255]]);
  expect(textures(RED_UNDER_BLUE, { flip: true }).reds).toEqual([[255, 0]]);
});

test('an image that is filled in parts is written once it is whole', () => {
  const { images, reds } = textures(`${bind(1)} ${blank(2)} ${update(0, 5)} ${update(1, 6)} glDeleteTextures(1, {1});`);
  expect([images[0].calls, reds]).toEqual([[5, 6, 7], [[5, 6]]]);
});

test('a glyph cache ends in one picture, and a video keeps each of its own', () => {
  const steps = (at: (i: number) => number) =>
    Array.from({ length: 16 }, (_, i) => update(at(i), i + 1) + RECT).join('');
  const cache = textures(blank(16) + steps((i) => i));
  expect([cache.files, cache.images.at(-1).drawCount]).toEqual([8, 9]);
  expect(cache.reds.at(-1)).toEqual(Array.from({ length: 16 }, (_, i) => i + 1));
  expect(textures(blank(16) + steps((i) => i), { everyVersion: true }).files).toBe(16);
  expect(textures(blank(1) + steps(() => 0)).files).toBe(16);
  expect(textures(blank(1) + steps(() => 0), { maxVersions: 3 })).toMatchObject({ files: 3, leftOut: 13 });
});

test('what is copied from the window, or drawn into a texture, is drawn first', () => {
  const copy = `${bind(1)} ${texture('GL_RGB', 9, 0, 0, 0)} ${clearTo(RED)} glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0);`;
  expect(textures(copy).reds).toEqual([[9], [255]]);
  const drawn = `${bind(1)} ${texture('GL_RGB', 9, 0, 0, 0)} glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0); ${clearTo(RED)}`;
  expect(textures(drawn).reds).toEqual([[9], [255]]);
});

async function opened(glb: Uint8Array) {
  const { issues } = await validateBytes(glb);
  expect(issues.messages.filter(({ severity }) => severity <= 1)).toEqual([]);
  const bytes = Buffer.from(glb);
  const jsonEnd = 20 + bytes.readUInt32LE(12);
  const gltf = JSON.parse(bytes.subarray(20, jsonEnd).toString());
  const view = (index: number) => {
    const { byteOffset, byteLength } = gltf.bufferViews[index];
    return new Uint8Array(bytes.subarray(jsonEnd + 8 + byteOffset).subarray(0, byteLength)).buffer;
  };
  const values = (index: number) => {
    const { bufferView, type } = gltf.accessors[index];
    const all = new (type === 'SCALAR' ? Uint32Array : Float32Array)(view(bufferView));
    return Array.from(all, (value) => Math.round(value * 1000) / 1000 + 0);
  };
  const primitives = gltf.meshes?.flatMap((mesh) => mesh.primitives) ?? [];
  return { gltf, values, primitives, image: (i) => PNG.sync.read(Buffer.from(view(gltf.images[i].bufferView))) };
}

const FRUSTUM =
  'glViewport(0, 0, 16, 8); glMatrixMode(GL_PROJECTION); glFrustum(-2, 2, -1, 1, 1, 9); glMatrixMode(GL_MODELVIEW);';
const TRIANGLE = 'glBegin(GL_TRIANGLES); glVertex3f(0, 0, -2); glVertex3f(1, 0, -2); glVertex3f(0, 1, -2); glEnd();';
const scene = (text: string) => opened(askFrameOfFile(traceFile(`${text} ${SWAP}`), {}, sceneQuestion).glb);

test.each(['scene', 'bugs', 'texenv'])('the validator accepts the sample %s', async (name) => {
  const output = join(scratchFolder(), 'new', 'frame.glb');
  expect(runCli(['export', 'scene', samplePath(name), '--frame', '0', '-o', output]).status).toBe(0);
  const { gltf } = await opened(new Uint8Array(readFileSync(output)));
  expect(Math.min(gltf.meshes.length, gltf.images.length, gltf.cameras.length)).toBeGreaterThan(0);
});

test('the validator accepts an empty frame, and vertices that are nowhere', async () => {
  expect((await scene(START)).primitives).toEqual([]);
  expect(
    (await scene(`${START} ${quad(0, 0, 2, 'nan')} glEnable(GL_LIGHTING); glNormal3f(0, 0, 0); ${RECT}`)).primitives,
  ).toHaveLength(1);
});

test.each([
  ['the modelview', 'glTranslatef(1, 0, -1); glRotatef(90, 0, 0, 1);'],
  ['the projection', 'glMatrixMode(GL_PROJECTION); glTranslatef(1, 0, -1); glRotatef(90, 0, 0, 1);'],
])('a camera in %s gives eye coordinates, normals and the field of view', async (_, camera) => {
  const { gltf, values, primitives } = await scene(
    `${FRUSTUM} ${camera} glEnable(GL_LIGHTING); glNormal3f(2, 0, 0); ${TRIANGLE}`,
  );
  expect(values(primitives[0].attributes.POSITION)).toEqual([1, 0, -3, 1, 1, -3, 0, 0, -3]);
  expect(values(primitives[0].attributes.NORMAL).slice(0, 3)).toEqual([0, 1, 0]);
  expect(gltf.cameras[0].perspective).toMatchObject({ yfov: expect.closeTo(Math.PI / 2), aspectRatio: 2 });
});

test('a picture whose y runs down comes out upright, with later draws in front', async () => {
  const flat = 'glViewport(0, 0, 16, 16); glMatrixMode(GL_PROJECTION); glOrtho(0, 16, 16, 0, -1, 1);';
  const { values, primitives } = await scene(`${flat} glRecti(0, 0, 2, 2); glRecti(0, 9, 2, 11);`);
  const [upper, lower] = primitives.map(({ attributes }) => values(attributes.POSITION));
  expect(upper[1]).toBeGreaterThan(lower[1]);
  expect(lower[2]).toBeGreaterThan(upper[2]);
});

test.each([
  ['GL_POINTS', 0, 6],
  ['GL_LINES', 1, 6],
  ['GL_LINE_LOOP', 1, 12],
  ['GL_LINE_STRIP', 1, 10],
  ['GL_TRIANGLES', 4, 6],
  ['GL_TRIANGLE_STRIP', 4, 12],
  ['GL_TRIANGLE_FAN', 4, 12],
  ['GL_QUADS', 4, 6],
  ['GL_QUAD_STRIP', 4, 12],
  ['GL_POLYGON', 4, 12],
])('six vertices of %s have mode %i and %i indices', async (name, mode, count) => {
  const vertices = [0, 1, 2, 3, 4, 5].map((i) => `glVertex2f(${i}, ${i * i});`).join('');
  const { values, primitives } = await scene(`${START} glBegin(${name}); ${vertices} glEnd();`);
  expect([primitives[0].mode, values(primitives[0].indices).length]).toEqual([mode, count]);
});

test('a material has the texture, its sampler, and what culling, blending and the alpha test do', async () => {
  const { gltf, values, primitives, image } = await scene(`${FRUSTUM} ${RED_UNDER_BLUE} glColor4f(0.5, 1, 1, 0.5);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP); glTexCoord2f(0.5, 0.25); ${TRIANGLE}
    glEnable(GL_CULL_FACE); glFrontFace(GL_CW); glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GEQUAL, 0.25); ${TRIANGLE}
    glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA); ${TRIANGLE}`);
  expect(gltf.materials).toMatchObject([
    { alphaMode: 'OPAQUE', doubleSided: true },
    { alphaMode: 'MASK', alphaCutoff: 0.25, doubleSided: false },
    { alphaMode: 'BLEND' },
  ]);
  expect(gltf.samplers).toEqual([{ magFilter: 9729, minFilter: 9728, wrapS: 10497, wrapT: 33071 }]);
  // In glTF, v = 0 is the top row.
  expect([...image(0).data.subarray(0, 4), ...values(primitives[0].attributes.TEXCOORD_0).slice(0, 2)]).toEqual([
    255, 0, 0, 255, 0.5, 0.25,
  ]);
  expect(values(primitives[0].attributes.COLOR_0).slice(0, 4)).toEqual([0.214, 1, 1, 0.5]);
  expect(primitives.slice(0, 2).map(({ indices }) => values(indices))).toEqual([
    [0, 1, 2],
    [1, 0, 2],
  ]);
});

test('a pass that multiplies the same geometry goes into its colours', async () => {
  const { values, primitives } =
    await scene(`${FRUSTUM} ${TRIANGLE} glEnable(GL_BLEND); glBlendFunc(GL_DST_COLOR, GL_ZERO);
    glColor3f(1, 0, 1); ${TRIANGLE}`);
  expect(primitives.map(({ attributes }) => values(attributes.COLOR_0).slice(0, 4))).toEqual([[1, 0, 1, 1]]);
});

test('a light map that is drawn first does not take the place of the picture', async () => {
  const square = (span: number) =>
    quad(0, 0, 1, -2).replace('glTexCoord2f(1, 1);', '').replace('glVertex3f(1, 0', `glTexCoord2f(${span}, 0); $&`);
  const { gltf } = await scene(`${FRUSTUM} ${bind(1)} ${RED_UNDER_BLUE} ${square(0.1)} glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_SRC_COLOR); ${bind(2)} ${RED_UNDER_BLUE} ${square(8)}`);
  expect(gltf.materials).toMatchObject([{ name: 'texture 2', alphaMode: 'OPAQUE' }]);
});

test('a pass that doubles its product can brighten', async () => {
  const { values, primitives } = await scene(`${FRUSTUM} glColor3f(0.5, 0.5, 0.5); ${TRIANGLE} glEnable(GL_BLEND);
    glBlendFunc(GL_DST_COLOR, GL_SRC_COLOR); glColor3f(1, 0.5, 0); ${TRIANGLE}`);
  expect(primitives.map(({ attributes }) => values(attributes.COLOR_0).slice(0, 4))).toEqual([[1, 0.214, 0, 1]]);
});

test('a vertex shader’s own matrix gives the camera, and its attributes go by their names', async () => {
  const shader = (name: number, type: string, text: string) =>
    `glCreateShader(${type}) = ${name}; glShaderSource(${name}, 1, {"${text}"}, NULL); glCompileShader(${name}); glAttachShader(3, ${name});`;
  const { gltf, values, primitives } = await scene(`glViewport(0, 0, 16, 8); ${RED_UNDER_BLUE} glCreateProgram() = 3;
    ${shader(1, 'GL_VERTEX_SHADER', 'uniform mat4 m; attribute vec2 a_uv; varying vec2 v; void main() { v = a_uv; gl_Position = m * gl_Vertex; }')}
    ${shader(2, 'GL_FRAGMENT_SHADER', 'uniform sampler2D s; varying vec2 v; void main() { gl_FragColor = texture2D(s, v); }')}
    glBindAttribLocation(3, 1, "a_uv"); glLinkProgram(3); glUseProgram(3); glGetUniformLocation(3, "m") = 0;
    glUniformMatrix4fv(0, 1, GL_FALSE, {0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.25, -1, 0, 0, -2.25, 0});
    ${TRIANGLE.replaceAll(/glVertex3f\((\d, \d)/g, 'glVertexAttrib2f(1, $1); $&')}`);
  expect(values(primitives[0].attributes.POSITION)).toEqual([0, 0, -2, 1, 0, -2, 0, 1, -2]);
  expect(values(primitives[0].attributes.TEXCOORD_0)).toEqual([0, 0, 1, 0, 0, 1]);
  expect([values(primitives[0].attributes.COLOR_0)[0], gltf.images.length]).toEqual([1, 1]);
});

test('neither export writes over the trace', () => {
  const path = traceFile(`${START} ${RECT} ${SWAP}`);
  for (const kind of ['scene', 'textures']) expect(runCli(['export', kind, path, '-o', path]).status).toBe(2);
  expect(readFileSync(path, 'utf8')).toContain(RECT);
});

test("a second pass that blends by the window's alpha does not hide the first", async () => {
  const { values, primitives } = await scene(`${FRUSTUM} ${TRIANGLE} glEnable(GL_BLEND);
    glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_DST_ALPHA); glColor3f(0, 0, 0); ${TRIANGLE}`);
  expect(primitives.map(({ attributes }) => values(attributes.COLOR_0).slice(0, 4))).toEqual([[1, 1, 1, 1]]);
});

test("a rectangle texture's coordinates run from 0 to 1", async () => {
  const { values, primitives } = await scene(`${FRUSTUM} glEnable(GL_TEXTURE_RECTANGLE);
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGBA, 4, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL); glTexCoord2f(1, 1); ${TRIANGLE}`);
  expect(values(primitives[0].attributes.TEXCOORD_0).slice(0, 2)).toEqual([0.25, 0.5]);
});
