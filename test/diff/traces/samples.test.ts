import { describe, expect, it } from 'vitest';
import { diffTraces } from '../../../src/diff/comparison.js';
import { GL } from '../../../src/gl/constants.js';
import type { CallRecord, Value } from '../../../src/trace/call.js';
import { numberOf } from '../../../src/trace/record-call.js';
import { samplePath } from '../../helpers/cli.js';
import { parseText } from '../../helpers/text.js';
import { readRecords, writeRecords } from './harness.js';

const SWAP = 'glXSwapBuffers';

function find(records: CallRecord[], name: string, from = 0, test = (_: CallRecord) => true) {
  const no = records.findIndex((record, i) => i >= from && record.signature.name === name && test(record));
  expect(no).toBeGreaterThanOrEqual(0);
  return no;
}

/** The first frames, so that the tests stay quick. */
function sample(name: string, frames = 3) {
  const records = readRecords(samplePath(name));
  const swaps = records.filter(({ signature }) => signature.name === SWAP).map(({ no }) => no);
  return { records: records.slice(0, (swaps[frames - 1] ?? records.length) + 1), swaps };
}

function withArgument(records: CallRecord[], no: number, position: number, change: (value: Value) => Value) {
  const args = records[no].args.with(position, change(records[no].args[position] as Value));
  return records.with(no, { ...records[no], args });
}

const enablesLighting = ({ args }: CallRecord) => numberOf(args[0]) === GL.LIGHTING;
const becomes = (value: number) => (old: Value) => ({ ...old, value }) as Value;
const diff = (a: CallRecord[], b: CallRecord[]) => diffTraces(writeRecords(a), writeRecords(b));

describe('a mutation of a sample', () => {
  const { records: scene, swaps } = sample('scene');

  it('an enum', () => {
    const { records } = sample('texenv');
    const isModulate = ({ args }: CallRecord) => numberOf(args[2]) === GL.MODULATE;
    const no = find(records, 'glTexEnvi', 0, isModulate);
    const { cause } = diff(records, withArgument(records, no, 2, becomes(GL.REPLACE)));
    expect(cause?.sentence).toMatch(
      new RegExp(
        `^frame 0, draw at call \\d+: GL_TEXTURE_ENV_MODE is GL_MODULATE \\(call ${no}\\) in A and GL_REPLACE \\(call ${no}\\) in B; [\\d,]+ pixels differ$`,
      ),
    );
  });

  it('a float', () => {
    const no = find(scene, 'glTranslated', swaps[1]);
    const result = diff(scene, withArgument(scene, no, 0, becomes(0.5)));
    expect(result.cause).toMatchObject({ frame: 2, setBy: { a: no, b: no } });
    expect(result.frames.map(({ status }) => status)).toEqual(['equal', 'equal', 'changed']);
  });

  it('a texel', () => {
    const { records } = sample('texenv');
    const no = find(records, 'glTexImage2D');
    const invertFirst = (old: Value): Value => {
      const { bytes } = old as Value & { kind: 'blob' };
      return { kind: 'blob', bytes: bytes.map((byte, i) => (i < 4 ? byte ^ 0x80 : byte)) };
    };
    const { cause, calls } = diff(records, withArgument(records, no, 8, invertFirst));
    expect(cause?.setBy).toEqual({ a: no, b: no });
    expect(cause?.subject).toMatch(/^texel \(0, 0\) of level 0/);
    expect(calls.listed[0].note).toMatch(/^pixels differs in 4 of/);
  });

  it('a vertex', () => {
    const no = find(scene, 'glVertex3f', swaps[0]);
    const { cause } = diff(scene, withArgument(scene, no, 1, becomes(1.5)));
    expect(cause).toMatchObject({ frame: 1, drawCall: find(scene, 'glEnd', no), setBy: { a: no, b: no } });
  });

  it('a dropped call', () => {
    const no = find(scene, 'glCallList', swaps[0]);
    const { cause, calls } = diff(scene, scene.toSpliced(no, 1));
    expect(cause).toMatchObject({ frame: 1, drawCall: no, setBy: { a: no, b: null } });
    expect(calls).toMatchObject({ count: 1, listed: [{ kind: 'only-a', a: no, b: null }] });
  });

  it('an inserted call', () => {
    const no = find(scene, 'glCallList', find(scene, 'glEnable', swaps[0], enablesLighting));
    const { cause } = diff(scene, scene.toSpliced(no, 0, ...parseText('glDisable(GL_LIGHTING)')));
    const enabled = scene.findLastIndex(
      (each, i) => i < no && each.signature.name === 'glEnable' && enablesLighting(each),
    );
    expect(cause).toMatchObject({ frame: 1, subject: 'GL_LIGHTING', setBy: { a: enabled, b: no } });
  });

  it('a call inside a display list', () => {
    const no = find(scene, 'glDrawElements', find(scene, 'glNewList'));
    expect(no).toBeLessThan(find(scene, 'glEndList'));
    const { cause } = diff(scene, withArgument(scene, no, 0, becomes(GL.LINES)));
    expect(cause).toMatchObject({ subject: 'the primitive', setBy: { a: no, b: no }, draw: { a: { listCall: no } } });
    expect(scene[cause?.drawCall ?? 0].signature.name).toBe('glCallList');
  });

  it('a dropped frame', () => {
    const { frames, cause, calls } = diff(scene, scene.toSpliced(swaps[0] + 1, swaps[1] - swaps[0]));
    expect(frames.map(({ status }) => status)).toEqual(['equal', 'only-a', 'equal']);
    expect(cause).toMatchObject({ frame: 1, drawCall: null });
    expect(calls.count).toBe(swaps[1] - swaps[0]);
  });

  it('a dropped swap', () => {
    const { cause, calls } = diff(scene, scene.toSpliced(swaps[1], 1));
    expect(cause?.setBy).toEqual({ a: swaps[1], b: null });
    expect(calls.count).toBe(1);
  });
});

it('finds the five bugs between the two samples', () => {
  const { cause, causes, errors } = diffTraces(samplePath('bugs'), samplePath('bugs-fixed'));
  expect(cause?.subject).toBe('GL_TEXTURE_MIN_FILTER[texture 1]');
  expect(causes.slice(1).map(({ subject }) => subject)).toEqual([
    expect.stringContaining('the position'),
    'GL_TEXTURE_ENV_MODE',
    'GL_TEXTURE_BINDING_2D',
    'the mask of glClear',
  ]);
  expect(errors.listed[0]).toMatchObject({ side: 'a', function: 'glBindTexture', error: 'GL_INVALID_OPERATION' });
});
