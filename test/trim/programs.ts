// Random programs whose pictures depend on state that is carried from frame to frame in every way.
import { Random } from '../../tools/fuzz/random.js';

const CAPABILITIES =
  'TEXTURE_2D TEXTURE_2D TEXTURE_2D LIGHTING LIGHT0 COLOR_MATERIAL COLOR_MATERIAL BLEND DEPTH_TEST STENCIL_TEST SCISSOR_TEST FOG TEXTURE_GEN_S CLIP_PLANE0 COLOR_LOGIC_OP';
const ATTRIBUTE_BITS = 'ALL_ATTRIB_BITS ENABLE_BIT CURRENT_BIT LIGHTING_BIT TEXTURE_BIT TRANSFORM_BIT COLOR_BUFFER_BIT';

export function randomProgram(seed: number, frames: number, readsPixels = true) {
  const random = new Random(seed);
  const int = (count: number) => random.below(count);
  const one = <T>(choices: readonly T[]) => random.pick(choices);
  const gl = (words: string) => `GL_${one(words.split(' '))}`;
  const many = (count: number, make: () => unknown) => Array.from({ length: count }, make).join(', ');
  const units = (count: number) => many(count, () => int(9) / 8);
  const signed = (count: number) => many(count, () => (int(17) - 8) / 8);
  const bytes = (count: number) => `{${many(count, () => int(256))}}`;
  const name = () => 1 + int(3);
  const attribute = () =>
    one([
      `glColor4f(${units(4)})`,
      `glNormal3f(${signed(3)})`,
      `glVertexAttrib3f(${one([1, 7])}, ${units(3)})`,
      `glTexCoord2f(${units(2)})`,
      `glMultiTexCoord2f(GL_TEXTURE1, ${units(2)})`,
      `glMaterialfv(GL_FRONT, ${gl('AMBIENT DIFFUSE EMISSION')}, {${units(4)}})`,
    ]);
  const vertex = () => `${int(2) ? `${attribute()}; ` : ''}glVertex3f(${signed(3)})`;
  const triangle = () => `glBegin(GL_TRIANGLES); ${vertex()}; ${vertex()}; ${vertex()}; glEnd()`;
  const draw = () => one([triangle, () => `glRectf(${signed(4)})`, () => `glCallList(${name()})`])();
  const few = () => Array.from({ length: 1 + int(4) }, () => one(allowed)()).join('\n');
  const image = (size: number) => `${size}, ${size}, 0, GL_RGB, GL_UNSIGNED_BYTE, ${bytes(4 * size * size)}`;
  const texture = () =>
    `glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, ${image(2)}); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)`;
  const makeCurrent = () => `${int(3) ? '' : `@${int(2)} `}glXMakeCurrent(1, ${10 + int(2)}, ${1 + int(3)}) = True`;
  const target = () => gl('VERTEX_PROGRAM_ARB FRAGMENT_PROGRAM_ARB');
  const generic = () => one([1, 7]);
  const assembly = () => {
    const bound = one([
      'program.env[0]',
      'program.local[0]',
      'state.material.diffuse',
      'state.matrix.program[0].row[0]',
    ]);
    const [stage, text] = one([
      [
        'VERTEX',
        `!!ARBvp1.0 OPTION ARB_position_invariant; ADD result.color, vertex.attrib[${generic()}], ${bound}; END`,
      ],
      ['FRAGMENT', `!!ARBfp1.0 MAD result.color, fragment.color, .5, ${bound}; END`],
    ]);
    const which = `GL_${stage}_PROGRAM_ARB`;
    return `glProgramStringARB(${which}, GL_PROGRAM_FORMAT_ASCII_ARB, ${text.length}, "${text}"); glEnable(${which})`;
  };
  const steps: (() => string)[] = [
    assembly,
    assembly,
    () => `glBindProgramARB(${target()}, ${int(3)}); ${assembly()}`,
    () =>
      one([
        `glBindProgramARB(${target()}, ${int(3)})`,
        `glDeleteProgramsARB(1, {${name()}})`,
        `glDisable(${target()})`,
      ]),
    () => `glProgram${one(['Env', 'Local'])}Parameter4fARB(${target()}, 0, ${units(4)})`,
    () => 'glMatrixMode(GL_MATRIX0_ARB); glRotatef(20, 0, 0, 1)',
    () => `glVertexAttribPointer(${generic()}, 3, GL_UNSIGNED_BYTE, GL_TRUE, 0, ${one(['NULL', bytes(9)])})`,
    () => `gl${one(['En', 'En', 'Dis'])}ableVertexAttribArray(${generic()})`,
    () => `glBindVertexArrayAPPLE(${int(3)})`,
    () =>
      `glBindVertexArrayAPPLE(${name()}); glVertexPointer(2, GL_FLOAT, 0, {${signed(6)}}); glEnableClientState(GL_VERTEX_ARRAY)`,
    () =>
      one([
        `glGenVertexArrays(1, {${name()}})`,
        `glDeleteVertexArrays(1, {${name()}})`,
        `glBindVertexArray(${int(3)})`,
      ]),
    attribute,
    attribute,
    draw,
    draw,
    draw,
    texture,
    () => `glEnable(${gl(CAPABILITIES)})`,
    () => `glEnable(${gl(CAPABILITIES)})`,
    () => `glDisable(${gl(CAPABILITIES)})`,
    () => `glClearColor(${units(4)})`,
    () => `glClear(${gl('COLOR_BUFFER_BIT COLOR_BUFFER_BIT DEPTH_BUFFER_BIT STENCIL_BUFFER_BIT ACCUM_BUFFER_BIT')})`,
    () => `glMatrixMode(${gl('MODELVIEW MODELVIEW PROJECTION TEXTURE')})`,
    () => one(['glLoadIdentity()', `glRotatef(${int(90)}, 0, 0, 1)`, 'glTranslatef(0.125, 0, 0)']),
    () => one(['glPushMatrix()', 'glPopMatrix()', `glPushMatrix(); ${few()}; glPopMatrix()`]),
    () => one([`glPushAttrib(${gl(ATTRIBUTE_BITS)})`, 'glPopAttrib()']),
    () => `glPushAttrib(${gl(ATTRIBUTE_BITS)}); ${few()}; glPopAttrib()`,
    () => one(['glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS)', 'glPopClientAttrib()']),
    () => `glColorMaterial(${gl('FRONT FRONT_AND_BACK')}, ${gl('AMBIENT DIFFUSE EMISSION AMBIENT_AND_DIFFUSE')})`,
    () => one([`glLightfv(GL_LIGHT0, GL_POSITION, {${signed(4)}})`, `glClipPlane(GL_CLIP_PLANE0, {${signed(3)}, 1})`]),
    () => `glNewList(${name()}, ${gl('COMPILE COMPILE_AND_EXECUTE')}); ${few()}${int(8) ? '; glEndList()' : ''}`,
    () => one(['glEndList()', 'glEndList()', `glDeleteLists(${name()}, 1)`, `glGenLists(2) = ${name()}`]),
    () => `glBindTexture(GL_TEXTURE_2D, ${int(3)})`,
    () => one([`glDeleteTextures(1, {${name()}})`, `glGenTextures(1, {${name()}})`]),
    () => `glActiveTexture(${gl('TEXTURE0 TEXTURE0 TEXTURE0 TEXTURE1 TEXTURE1 TEXTURE9')})`,
    () => `glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, ${gl('ADD REPLACE MODULATE')})`,
    () => `glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, ${gl('NEAREST LINEAR')})`,
    () => `glTexParameteri(GL_TEXTURE_2D, ${one(['GL_GENERATE_MIPMAP', 'GL_TEXTURE_BASE_LEVEL'])}, ${int(2)})`,
    () => `glTexSubImage2D(GL_TEXTURE_2D, 0, ${int(2)}, 0, 1, 2, GL_RGB, GL_UNSIGNED_BYTE, ${bytes(8)})`,
    () => `glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 6, 6, 4, 4, 0)`,
    () => `glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 7, 7, ${1 + int(2)}, 2)`,
    () => one([`glPixelStorei(GL_UNPACK_ALIGNMENT, ${one([1, 4])})`, `glPixelTransferf(GL_RED_SCALE, ${units(1)})`]),
    () => one([`glRasterPos2f(${signed(2)})`, `glBitmap(4, 1, 0, 0, 2, 1, ${bytes(1)})`]),
    () => one([`glDrawPixels(2, 2, GL_RGB, GL_UNSIGNED_BYTE, ${bytes(16)})`, 'glCopyPixels(4, 4, 6, 6, GL_COLOR)']),
    () => `glAccum(${gl('LOAD ACCUM RETURN RETURN')}, 0.5)`,
    () => `${one(['glDrawBuffer', 'glReadBuffer'])}(${gl('BACK BACK BACK FRONT')})`,
    () => one([`glScissor(${int(8)}, ${int(8)}, 12, 12)`, `glViewport(0, 0, ${16 + int(24)}, 16)`]),
    () => one([`glColorMask(${many(4, () => Math.min(1, int(4)))})`, `glDepthMask(${int(2)})`]),
    () => one([`glBlendFunc(GL_SRC_ALPHA, ${gl('ONE ONE_MINUS_SRC_ALPHA')})`, 'glLogicOp(GL_XOR)']),
    () => one([`glStencilOp(GL_KEEP, GL_KEEP, GL_INCR)`, `glStencilFunc(GL_GEQUAL, ${int(3)}, 255)`]),
    () => `glVertexPointer(2, GL_FLOAT, 0, {${signed(6)}}); glEnableClientState(GL_VERTEX_ARRAY)`,
    () => `glColorPointer(3, GL_UNSIGNED_BYTE, 0, NULL); gl${one(['En', 'Dis'])}ableClientState(GL_COLOR_ARRAY)`,
    () => one(['glDrawArrays(GL_TRIANGLES, 0, 3)', 'glDrawArrays(GL_TRIANGLES, 0, 3)', `glArrayElement(${int(3)})`]),
    () =>
      `glBindBuffer(GL_ARRAY_BUFFER, ${name()}); glBufferData(GL_ARRAY_BUFFER, 9, blob(ubyte ${bytes(9)}), GL_STATIC_DRAW)`,
    () => one([`glBindBuffer(GL_ARRAY_BUFFER, ${int(3)})`, `glDeleteBuffers(1, {${name()}})`]),
    () => `glBufferSubData(GL_ARRAY_BUFFER, ${int(6)}, 3, blob(ubyte ${bytes(3)}))`,
    () =>
      `glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 0x1000; memcpy(0x100${int(4)}, blob(ubyte ${bytes(5)}), 5); glUnmapBuffer(GL_ARRAY_BUFFER)`,
    () =>
      `glMapBufferRange(GL_ARRAY_BUFFER, ${int(4)}, 5, 18) = 0x1000; memcpy(0x1001, blob(ubyte ${bytes(3)}), 3); glFlushMappedBufferRange(GL_ARRAY_BUFFER, 1, 3); glUnmapBuffer(GL_ARRAY_BUFFER)`,
    () =>
      one([`glActiveStencilFaceEXT(${gl('FRONT BACK')})`, `glEnable(${gl('STENCIL_TEST_TWO_SIDE_EXT DEPTH_CLAMP')})`]),
    () => `glStencilFuncSeparate(${gl('FRONT BACK')}, ${gl('NEVER ALWAYS EQUAL')}, ${int(2)}, 255)`,
    () =>
      `glColorPointer(3, GL_HALF_FLOAT, 0, {${units(9)}}); glEnableClientState(GL_COLOR_ARRAY); glNewList(${name()}, GL_COMPILE); glDrawArrays(GL_TRIANGLES, 0, 3); glEndList(); glDisableClientState(GL_COLOR_ARRAY)`,
    () => one([`glBeginQuery(GL_SAMPLES_PASSED, ${name()})`, 'glEndQuery(GL_SAMPLES_PASSED)']),
    () => `glSelectBuffer(8, NULL); glRenderMode(GL_SELECT); ${few()}; glRenderMode(GL_RENDER)`,
    () =>
      int(2) ? makeCurrent() : `glBegin(GL_TRIANGLE_FAN); ${vertex()}; ${vertex()}; ${few()}; ${vertex()}; glEnd()`,
  ];
  const allowed = steps.filter((step) => readsPixels || !/glCopy|glAccum|Query/.test(`${step}`));
  // Each program keeps to some of the steps, so that they meet each other often.
  const own = allowed.filter(() => int(3) === 0).concat(draw, attribute);
  const frame = () => {
    const body = Array.from({ length: int(14) }, () => one(own)());
    const clear = int(2) ? 'glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)' : '';
    return [clear, ...body, draw(), 'glDrawArrays(GL_TRIANGLES, 0, 3)', triangle(), 'glXSwapBuffers(1, 10)'].join('\n');
  };
  const start = `glXCreateContext(1, NULL, NULL, True) = 1; glXCreateContext(1, NULL, 1, True) = 2
    glXCreateContext(1, NULL, NULL, True) = 3; glXMakeCurrent(1, 10, 1) = True; glViewport(0, 0, 16, 16)`;
  const switches = Array.from({ length: 3 }, () => `glEnable(${gl('TEXTURE_2D LIGHTING LIGHT0 BLEND DEPTH_TEST')})`);
  return [start, ...switches, texture(), ...Array.from({ length: frames }, frame)].join('\n');
}
