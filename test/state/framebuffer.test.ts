import { describe, expect, it } from 'vitest';
import { GL } from '../../src/gl/constants.js';
import { open, SIZE } from './harness.js';

const RED = 0xff0000ff;

describe('draw buffers', () => {
  it.each([
    ['AUX2', ['aux2']],
    ['FRONT_LEFT', ['front']],
    ['LEFT', ['front', 'back']],
    ['NONE', []],
  ])('GL_%s reaches %j', (name, expected) => {
    const { c, pixel } = open();
    c.glDrawBuffer(GL[name]);
    c.glColor3f(1, 0, 0);
    c.glRectf(-1, -1, 1, 1);
    expect(['front', 'back', 'aux0', 'aux2'].filter((attachment) => pixel(3, 3, attachment) === RED)).toEqual(expected);
  });

  it('start at the front of a single-buffered window, which has no back', () => {
    const { c, errors } = open({ format: { doubleBuffered: false } });
    c.glDrawBuffer(GL.BACK);
    expect([c.glGetIntegerv(GL.DRAW_BUFFER), errors]).toEqual([[GL.FRONT], ['GL_INVALID_OPERATION']]);
  });
});

describe('clip planes', () => {
  it('are eight, as in Mesa', () => {
    const { c, pixel } = open();
    for (let i = 0; i < 8; i++) {
      c.glClipPlane(GL.CLIP_PLANE0 + i, [-1, 0, 0, (7 - i) / 8]);
      c.glEnable(GL.CLIP_PLANE0 + i);
    }
    c.glColor3f(1, 0, 0);
    c.glRectf(-1, -1, 1, 1);
    expect([pixel(7, 3), pixel(8, 3)]).toEqual([RED, 0]);
  });
});

describe('glClear', () => {
  it('honours the scissor box and every mask', () => {
    const { c, pixel } = open();
    c.glClearColor(1, 1, 1, 1);
    c.glClearStencil(0x1ff);
    c.glColorMask(1, 0, 0, 1);
    c.glStencilMask(0x0f);
    c.glDepthMask(0);
    c.glScissor(0, 0, 2, 2);
    c.glEnable(GL.SCISSOR_TEST);
    c.glClear(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT);
    expect([pixel(1, 1), pixel(1, 1, 'depthStencil'), pixel(2, 1)]).toEqual([RED, 0x0f000000, 0]);
  });
});

describe('colour-index mode', () => {
  function indexAfter(prepare) {
    const { c, pixel } = open({ format: { colorIndex: true } });
    c.glClearIndex(0x33);
    c.glClear(GL.COLOR_BUFFER_BIT);
    c.glIndexi(0x55);
    prepare(c);
    c.glRectf(-1, -1, 1, 1);
    return pixel(8, 8) & 0xff;
  }

  it('ignores colours, blending and the alpha test', () => {
    const index = indexAfter((c) => {
      c.glColor3f(0, 0, 0);
      c.glEnable(GL.BLEND);
      c.glBlendFunc(GL.ZERO, GL.ONE);
      c.glEnable(GL.ALPHA_TEST);
      c.glAlphaFunc(GL.NEVER, 0);
    });
    expect(index).toBe(0x55);
  });

  it('has a write mask and a logic operation', () => {
    expect(indexAfter((c) => c.glIndexMask(0x0f))).toBe(0x35);
    const xor = (c) => {
      c.glEnable(GL.INDEX_LOGIC_OP);
      c.glLogicOp(GL.XOR);
    };
    expect(indexAfter(xor)).toBe(0x66);
  });

  it('lights from the ambient index to the diffuse one', () => {
    const index = indexAfter((c) => {
      c.glMaterialiv(GL.FRONT, GL.COLOR_INDEXES, [10, 30, 40]);
      c.glLightfv(GL.LIGHT0, GL.SPECULAR, [0, 0, 0, 1]);
      c.glEnable(GL.LIGHTING);
      c.glEnable(GL.LIGHT0);
      c.glNormal3f(0, 0, 0.5);
    });
    expect(index).toBe(20);
  });

  it('adds a share of the fog index', () => {
    const index = indexAfter((c) => {
      c.glEnable(GL.FOG);
      c.glFogi(GL.FOG_MODE, GL.LINEAR);
      c.glFogi(GL.FOG_INDEX, 40);
      c.glTranslatef(0, 0, -0.25);
    });
    expect(index).toBe(0x55 + 10);
  });

  it('keeps both the index and the colour in either mode', () => {
    for (const colorIndex of [false, true]) {
      const { c } = open({ format: { colorIndex } });
      c.glIndexf(7.5);
      c.glColor3f(0, 0.5, 1);
      expect([c.glGetFloatv(GL.CURRENT_INDEX), c.glGetFloatv(GL.CURRENT_COLOR)]).toEqual([[7.5], [0, 0.5, 1, 1]]);
    }
  });
});

describe('occlusion queries', () => {
  it('count the samples that pass, also across a checkpoint', () => {
    const { c, gl } = open();
    c.glBeginQuery(GL.SAMPLES_PASSED, 1);
    c.glRectf(-1, -1, 0, 0);
    const saved = gl.save();
    c.glRectf(-1, -1, 1, 1);
    gl.restore(saved);
    c.glRectf(-1, -1, 0, 0);
    c.glEndQuery(GL.SAMPLES_PASSED);
    expect(c.glGetQueryObjectuiv(1, GL.QUERY_RESULT)).toEqual([(SIZE * SIZE) / 2]);
  });
});
