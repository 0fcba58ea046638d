import { Packr } from 'msgpackr';
import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { enumName, enumRequirement, enumValue } from '../../src/gl/enums.js';
import { functionInfo, functionNames } from '../../src/gl/functions.js';
import { findEntry, STATE_VARIABLES, stateItems } from '../../src/state/index.js';
import { open } from './harness.js';

const functionsOf = (...sources) => functionNames().filter((name) => sources.includes(functionInfo(name).requirement));
const changed = (gl) => stateItems(gl).filter((item) => !item.isDefault);
const item = (gl, name) => stateItems(gl).find((each) => each.name === name);

describe('the generated tables', () => {
  it('know names, values and origins', () => {
    expect([enumName(0x2200), enumName(0x12345), enumValue('GL_TEXTURE1_ARB')]).toEqual([
      'GL_TEXTURE_ENV_MODE',
      '0x12345',
      0x84c1,
    ]);
    expect([GL.DEPTH_TEST, GL.CLAMP_TO_EDGE, GL.ABGR].map(enumRequirement)).toEqual(['1.0', '1.2', 'GL_EXT_abgr']);
    expect(functionInfo('glGenTexturesEXT')).toMatchObject({
      coreName: 'glGenTextures',
      requirement: 'GL_EXT_texture_object',
    });
    expect(functionInfo('glClipPlane').parameters[1]).toEqual({
      name: 'equation',
      kind: 'array',
      type: 'double',
      length: 4,
    });
    expect(functionInfo('glNothing')).toBeUndefined();
  });
});

describe('entry points', () => {
  it('cover all 336 of GL 1.0 and 1.1', () => {
    const names = functionsOf('1.0', '1.1');
    expect(names).toHaveLength(336);
    expect(names.filter((name) => !findEntry(name))).toEqual([]);
  });

  it('cover GL 1.2 to 2.1, and every extension that the context names', () => {
    const extensions = open().call('glGetString', GL.EXTENSIONS).text.split(' ');
    expect(
      functionsOf('1.2', '1.3', '1.4', '1.5', '2.0', '2.1', ...extensions).filter((name) => !findEntry(name)),
    ).toEqual([]);
  });

  it('leave out what came after OpenGL 2.1', () => {
    expect(['glBindProgramPipeline', 'glUniformBlockBinding'].map(findEntry)).toEqual([undefined, undefined]);
  });
});

describe('the state table', () => {
  const named = STATE_VARIABLES.filter((variable) => variable.type !== 'opaque');

  it('has a query for every row', () => {
    const { c, errors, gl } = open({ profile: 'unknown' });
    for (const variable of named) {
      const { query } = variable.spec;
      if (query === undefined)
        expect(c.glGetDoublev(variable.pname), variable.name()).toEqual([gl.get(variable)].flat().map(Number));
      else if (query !== null)
        expect(
          ['', 'v', 'iv', 'fv'].some((ending) => findEntry(query + ending)),
          variable.name(),
        ).toBe(true);
    }
    expect(errors).toEqual([]);
  });

  it('starts with distinct names and only defaults', () => {
    const { gl } = open();
    const names = stateItems(gl).map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
    expect(changed(gl)).toEqual([]);
  });

  it('switches every capability, and GL_ENABLE_BIT restores it', () => {
    const { c, gl, errors } = open({ profile: 'unknown' });
    c.glPushAttrib(GL.ENABLE_BIT);
    for (const variable of named.filter(({ spec }) => spec.enable === true)) {
      c[variable.initial() ? 'glDisable' : 'glEnable'](variable.pname);
      expect(c.glIsEnabled(variable.pname), variable.name()).toEqual([variable.initial() ? 0 : 1]);
    }
    c.glPopAttrib();
    // GL_COLOR_MATERIAL has left the current colour in the materials.
    expect([changed(gl).filter(({ type }) => type !== 'color'), errors]).toEqual([[], []]);
  });

  it('converts answers as section 6.1.2 says', () => {
    const { c } = open();
    c.glLineWidth(2.6);
    c.glClearColor(1, 0, 2, -1);
    expect(c.glGetIntegerv(GL.LINE_WIDTH)).toEqual([3]);
    expect(c.glGetIntegerv(GL.COLOR_CLEAR_VALUE)).toEqual([0x7fffffff, 0, 0x7fffffff, 0]);
    expect(c.glGetBooleanv(GL.COLOR_CLEAR_VALUE)).toEqual([1, 0, 1, 0]);
    expect(c.glGetFloatv(GL.DEPTH_WRITEMASK)).toEqual([1]);
  });

  it('pops only the pushed groups, with their writers', () => {
    const { c, gl } = open();
    c.glDepthFunc(GL.GREATER);
    c.glPushAttrib(GL.DEPTH_BUFFER_BIT | GL.CURRENT_BIT);
    c.glDepthFunc(GL.NEVER);
    c.glColor3f(1, 0, 0);
    c.glLineWidth(4);
    c.glPopAttrib();
    expect(changed(gl).map(({ name, value, setBy }) => [name, value, setBy])).toEqual([
      ['GL_LINE_WIDTH', 4, 4],
      ['GL_DEPTH_FUNC', GL.GREATER, 0],
    ]);
  });

  it('names both the compiled call and the glCallList as writers', () => {
    const { c, gl } = open();
    c.glNewList(1, GL.COMPILE);
    c.glCullFace(GL.FRONT);
    c.glEndList();
    c.glCallList(1);
    expect(item(gl, 'GL_CULL_FACE_MODE')).toMatchObject({ setBy: 1, setThrough: 3 });
  });

  it('rebuilds only the parts of the render state that changed', () => {
    const { c, gl } = open();
    c.glEnable(GL.BLEND);
    const before = { ...gl.renderState() };
    c.glEnable(GL.BLEND);
    c.glLoadIdentity();
    c.glLineWidth(2);
    expect(Object.keys(before).filter((part) => gl.renderState()[part] !== before[part])).toEqual(['line', 'revision']);
  });

  it('comes back from a checkpoint that went through msgpackr', () => {
    const { c, gl, draws } = open();
    c.glRotatef(90, 0, 0, -1);
    c.glPushMatrix();
    c.glPushAttrib(GL.ALL_ATTRIB_BITS);
    c.glNewList(1, GL.COMPILE);
    c.glRectf(0, 0, 1, 1);
    c.glEndList();
    const packr = new Packr({ moreTypes: true });
    const saved = packr.unpack(packr.pack([gl.save(), gl.shared.save()]));
    const expected = stateItems(gl);
    c.glPopAttrib();
    c.glDeleteLists(1, 1);
    c.glColor3f(0, 0, 0);
    gl.restore(saved[0]);
    gl.shared.restore(saved[1]);
    expect(stateItems(gl)).toEqual(expected);
    c.glCallList(1);
    expect(draws).toHaveLength(1);
  });
});
