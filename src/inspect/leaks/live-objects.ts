// The objects that a share group holds.
import { ASSEMBLY_PROGRAMS } from '../../state/assembly-programs/objects.js';
import { BUFFERS } from '../../state/buffers.js';
import type { ObjectKind } from '../../state/effects.js';
import { FRAMEBUFFERS, RENDERBUFFERS } from '../../state/framebuffers/objects.js';
import { LISTS } from '../../state/lists/list.js';
import { GLSL_OBJECTS } from '../../state/programs/object.js';
import type { NamespaceKey, Shared } from '../../state/shared.js';
import { bytesOf } from '../../state/textures/image.js';
import { TEXTURES } from '../../state/textures/object.js';
import type { LeakKind } from './leak-report.js';

export interface LiveObject {
  readonly kind: LeakKind;
  readonly bytes: number;
  /** Where the object itself knows. */
  readonly madeBy?: number;
}

export const LEAK_KINDS: Readonly<Record<ObjectKind, LeakKind>> = {
  texture: 'texture',
  list: 'list',
  buffer: 'buffer',
  framebuffer: 'framebuffer',
  renderbuffer: 'renderbuffer',
  program: 'program',
  assemblyProgram: 'assembly program',
  vertexArray: 'vertex array',
  query: 'query',
};

/** These belong to one context, and not to its share group. */
export const isUnshared = (kind: ObjectKind): boolean => kind === 'vertexArray' || kind === 'query';

export function liveObjects(shared: Shared): [ObjectKind, number, LiveObject][] {
  const found: [ObjectKind, number, LiveObject][] = [];
  const add = <T>(
    kind: ObjectKind,
    key: NamespaceKey<T>,
    describe: (object: T) => Partial<LiveObject> | null,
  ): void => {
    for (const [name, object] of shared.objects(key).entries()) {
      // Names below 1 are default objects, and images that have outlived theirs.
      const facts = name > 0 ? describe(object) : null;
      if (facts) found.push([kind, name, { kind: LEAK_KINDS[kind], bytes: 0, ...facts }]);
    }
  };
  add('texture', TEXTURES, ({ madeBy, images }) => ({
    madeBy,
    bytes: images.reduce((sum, image) => sum + (image ? bytesOf(image) : 0), 0),
  }));
  add('list', LISTS, ({ madeBy, bytes, compiled }) => ({ madeBy, bytes: compiled ? bytes : 0 }));
  add('buffer', BUFFERS, ({ bytes }) => ({ bytes: bytes.length }));
  add('framebuffer', FRAMEBUFFERS, () => ({}));
  add('renderbuffer', RENDERBUFFERS, ({ image }) => ({ bytes: image ? bytesOf(image) : 0 }));
  add('assemblyProgram', ASSEMBLY_PROGRAMS, () => ({}));
  // One that was deleted while in use goes by itself.
  add('program', GLSL_OBJECTS, ({ kind, madeBy, deletedBy }) => (deletedBy < 0 ? { kind, madeBy } : null));
  return found;
}
