// Making, binding and deleting framebuffers and renderbuffers. As in Mesa, contexts share both, and any name may be bound.
import { GL } from '../../gl/constants.js';
import { type Answer, answer } from '../answer.js';
import { checkEnum, checkNotNegative } from '../arguments.js';
import { listedNames } from '../buffers.js';
import type { Context } from '../context.js';
import { defineUnlisted, type Numbers, naming } from '../entry.js';
import type { NamespaceKey } from '../shared.js';
import { dropUnusedOrphans, releaseObject } from './deletion.js';
import {
  DRAW_BINDING,
  FRAMEBUFFER_TARGETS,
  FRAMEBUFFERS,
  newFramebuffer,
  READ_BINDING,
  RENDERBUFFER_BINDING,
  RENDERBUFFERS,
  type RenderbufferObject,
} from './objects.js';

interface Kind<T extends { readonly wasBound: boolean }> {
  readonly kind: 'framebuffer' | 'renderbuffer';
  readonly key: NamespaceKey<T>;
  create(name: number, wasBound: boolean): T;
}

const FRAMEBUFFER = { kind: 'framebuffer', key: FRAMEBUFFERS, create: newFramebuffer } as const;
const RENDERBUFFER: Kind<RenderbufferObject> = {
  kind: 'renderbuffer',
  key: RENDERBUFFERS,
  create: (_, wasBound) => ({ wasBound, image: null, samples: 0 }),
};

/** Takes the names that the trace recorded, so that later calls need no translation. */
function generator<T extends { wasBound: boolean }>({ key, create }: Kind<T>) {
  return (gl: Context, count: number, recorded: Numbers | null): Answer | undefined => {
    if (!checkNotNegative(gl, 'n', count)) return undefined;
    gl.chargeWork(16 * count);
    const objects = gl.shared.objects(key);
    const first = recorded && recorded.length >= count ? 0 : objects.freeNames(count);
    const names = Array.from({ length: count }, (_, i) => (first === 0 ? (recorded?.[i] ?? 0) : first + i));
    for (const name of names) if (name !== 0 && !objects.get(name, 'name')) objects.set(name, create(name, false));
    return answer(names, 'int', 'double', false);
  };
}

function exists<T extends { wasBound: boolean }>(gl: Context, { kind, key }: Kind<T>, name: number): boolean {
  gl.relyOnObject(kind, name);
  return gl.shared.objects(key).get(name, 'name')?.wasBound === true;
}

/** The first bind of a name makes its object. */
function bringIntoUse<T extends { wasBound: boolean }>(gl: Context, kind: Kind<T>, name: number): void {
  if (name !== 0 && !exists(gl, kind, name)) gl.shared.objects(kind.key).set(name, kind.create(name, true), 'name');
}

function glBindFramebuffer(gl: Context, target: number, name: number): void {
  if (!checkEnum(gl, 'target', target, FRAMEBUFFER_TARGETS)) return;
  bringIntoUse(gl, FRAMEBUFFER, name);
  if (target !== GL.READ_FRAMEBUFFER) gl.set(DRAW_BINDING, name);
  if (target !== GL.DRAW_FRAMEBUFFER) gl.set(READ_BINDING, name);
}

function glBindRenderbuffer(gl: Context, target: number, name: number): void {
  if (!checkEnum(gl, 'target', target, [GL.RENDERBUFFER])) return;
  bringIntoUse(gl, RENDERBUFFER, name);
  gl.set(RENDERBUFFER_BINDING, name);
}

function glDeleteFramebuffers(gl: Context, count: number, names: Numbers): void {
  for (const name of listedNames(gl, count, names).filter(Boolean)) {
    for (const binding of [DRAW_BINDING, READ_BINDING]) if (gl.get(binding) === name) gl.set(binding, 0);
    gl.shared.objects(FRAMEBUFFERS).delete(name);
    gl.shared.unknown.delete(`framebuffer ${name}`);
  }
  dropUnusedOrphans(gl);
  gl.shared.revision++;
}

function glDeleteRenderbuffers(gl: Context, count: number, names: Numbers): void {
  for (const name of listedNames(gl, count, names).filter(Boolean)) {
    if (gl.get(RENDERBUFFER_BINDING) === name) gl.set(RENDERBUFFER_BINDING, 0);
    releaseObject(gl, GL.RENDERBUFFER, name);
    gl.shared.objects(RENDERBUFFERS).delete(name);
    gl.shared.unknown.delete(`renderbuffer ${name}`);
  }
}

defineUnlisted({ glGenFramebuffers: generator(FRAMEBUFFER) }, naming('framebuffer', 'make', 1));
defineUnlisted({ glGenRenderbuffers: generator(RENDERBUFFER) }, naming('renderbuffer', 'make', 1));
// The registry gives the EXT binds no alias, since they take names that were never generated.
defineUnlisted(
  { glBindFramebuffer, glBindFramebufferEXT: glBindFramebuffer },
  { ...naming('framebuffer', 'use', 1), changesObjects: true, selects: 'drawBuffer' },
);
defineUnlisted(
  { glBindRenderbuffer, glBindRenderbufferEXT: glBindRenderbuffer },
  { ...naming('renderbuffer', 'use', 1), changesObjects: true },
);
defineUnlisted({ glDeleteFramebuffers }, { ...naming('framebuffer', 'delete', 1), selects: 'drawBuffer' });
defineUnlisted({ glDeleteRenderbuffers }, naming('renderbuffer', 'delete', 1));
defineUnlisted(
  { glIsFramebuffer: (gl, name: number) => answer(exists(gl, FRAMEBUFFER, name), 'boolean') },
  { ...naming('framebuffer', 'use', 0), onlyAsks: true },
);
defineUnlisted(
  { glIsRenderbuffer: (gl, name: number) => answer(exists(gl, RENDERBUFFER, name), 'boolean') },
  { ...naming('renderbuffer', 'use', 0), onlyAsks: true },
);
