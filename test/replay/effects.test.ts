import { expect, test } from 'vitest';
import { functionNames } from '../../src/gl/functions.js';
import { effectsOf } from '../../src/replay/binding.js';
import { traitsOfName } from '../../src/trace/traits.js';

test.each([
  ['glDrawArraysEXT', { draws: 'geometry', source: 'arrays', unsupported: null }],
  ['glDeleteTexturesEXT', { names: { kind: 'texture', action: 'delete', position: 1 }, changesObjects: true }],
  ['glBeginQueryARB', { readsPixels: 'query' }],
  ['glCopyTexSubImage2DEXT', { readsPixels: 'texture', draws: null }],
  ['glXSwapBuffers', { window: 'swap', endsFrame: true }],
  ['glFrameTerminatorGREMEDY', { window: null, endsFrame: true }],
  ['wglMakeContextCurrentARB', { window: 'makeCurrent' }],
  ['CGLSetCurrentContext', { window: 'makeCurrent' }],
  ['glXCopySubBufferMESA', { window: 'copyToFront' }],
  ['wglUseFontOutlinesW', { window: 'font', changesObjects: true }],
  ['glXGetConfig', { window: 'setUp', onlyAsks: true }],
  ['eglInitialize', { window: 'setUp' }],
  ['glXWaitX', { window: null, unsupported: null }],
  ['glXBindTexImageEXT', { window: 'bindTexture', readsPixels: 'texture', changesObjects: true, copiesFrom: 2 }],
  ['wglReleaseTexImageARB', { unsupported: null }],
  ['wglRestoreBufferRegionARB', { window: 'restore', copiesFrom: 1 }],
  ['glSwapAPPLE', { window: 'swap', endsFrame: true }],
  ['glXCopyContext', { unsupported: 'other' }],
  ['glPushDebugGroupKHR', { marker: 'push', pushes: null }],
  ['glStringMarkerGREMEDY', { marker: 'event' }],
  ['memcpy', { memory: 'copy', changesObjects: true }],
  ['glDrawElementsInstancedBaseVertex', { unsupported: 'draw', draws: null, pointsInto: 'indices' }],
  ['IDirect3DDevice9::Present', { unsupported: 'other', endsFrame: false }],
])('the effects of %s', (name, effects) => {
  expect(effectsOf(name)).toMatchObject(effects);
});

test('what apitrace takes for a draw is declared as one, and so are a few more', () => {
  const differing = functionNames().filter((name) => {
    const { draws, unsupported } = effectsOf(name);
    return traitsOfName(name).draws !== (draws !== null || unsupported === 'draw');
  });
  const drawTextures = [...'fisx'].flatMap((type) => [`glDrawTex${type}OES`, `glDrawTex${type}vOES`]);
  expect(differing.sort()).toEqual([
    'glAccum',
    'glBitmap',
    ...['fi', 'fv', 'iv', 'uiv'].map((type) => `glClearBuffer${type}`),
    'glCopyPixels',
    ...drawTextures,
  ]);
});
