// Why a texture is incomplete, where the cause lies in an earlier call or in another context.

import type { CallEffects } from '../../../replay/binding.js';
import { effectsOf } from '../../../replay/binding.js';
import { elementsOf, numberIn } from '../../../replay/values.js';
import { returnedFalse } from '../../../replay/window-system/commands.js';
import type { AnyVariable, Context, Shared } from '../../../state/index.js';
import { BINDINGS } from '../../../state/textures/bindings.js';
import { imageOf, TEXTURES, type TextureObject } from '../../../state/textures/object.js';
import type { Call } from '../../../trace/call.js';
import { valueIn } from './draw-facts.js';

const GROUPS_REMEMBERED = 8;
const DELETIONS_REMEMBERED = 1 << 16;

function lateGeneration(texture: TextureObject): string | undefined {
  const setBy = texture.writers.generateMipmap?.[0] ?? -1;
  const base = imageOf(texture, texture.parameters.baseLevel, 0);
  if (!texture.parameters.generateMipmap || !base || setBy < base.setBy) return undefined;
  const fault = `GL_GENERATE_MIPMAP was set (call ${setBy}) after the image was given (call ${base.setBy})`;
  return `${fault}, so no mipmaps were made; set it before the upload`;
}

export class LostTextures {
  /** By name: the call that deleted it, until it is generated again. */
  private readonly deletions = new WeakMap<Shared, Map<number, number>>();
  /** By a binding's slot: the last texture that was deleted while bound there. */
  private readonly unbound = new WeakMap<Context, Map<number, { readonly name: number; readonly call: number }>>();
  /** Those of destroyed contexts too, the latest last. */
  private groups: Shared[] = [];
  private failedSharing = -1;

  executed(gl: Context | null, call: Call, { names, window }: CallEffects): void {
    if (window === 'setUp' && call.signature.name === 'wglShareLists' && returnedFalse(call))
      this.failedSharing = call.no;
    if (!gl || names?.kind !== 'texture') return;
    const { shared } = gl;
    if (this.groups.at(-1) !== shared)
      this.groups = [...this.groups.filter((group) => group !== shared), shared].slice(-GROUPS_REMEMBERED);
    if (names.action === 'use') return;
    const deleted = valueIn(this.deletions, shared, () => new Map());
    if (deleted.size > DELETIONS_REMEMBERED) deleted.clear();
    for (const element of elementsOf(call.value(names.position))) {
      const name = numberIn(element) ?? 0;
      if (names.action === 'make') deleted.delete(name);
      else if (name !== 0) deleted.set(name, call.no);
    }
  }

  /** Before a variable is set to 0. */
  zeroed(gl: Context, variable: AnyVariable, unit: number): void {
    if (!BINDINGS.includes(variable as never) || effectsOf(gl.functionName).names?.action !== 'delete') return;
    const name = gl.get(variable, unit) as number;
    valueIn(this.unbound, gl, () => new Map()).set(variable.slot + unit, { name, call: gl.callNo });
  }

  /** With the usual fix. Undefined where the texture's own state says all that is known. */
  causeOf(gl: Context, texture: TextureObject, unit: number): string | undefined {
    if (texture.images.length > 0) return lateGeneration(texture);
    if (texture.name !== 0) return this.deletionOf(gl, texture) ?? this.otherOwnerOf(gl, texture);
    const binding = BINDINGS[texture.target];
    const unbound = this.unbound.get(gl)?.get(binding.slot + unit);
    if (unbound?.call !== gl.writerOf(binding, unit)) return undefined;
    const fault = `call ${unbound.call} deleted texture ${unbound.name} while it was bound, which binds 0`;
    return `${fault}; delete a texture only after its last draw`;
  }

  private deletionOf(gl: Context, { name }: TextureObject): string | undefined {
    const call = this.deletions.get(gl.shared)?.get(name);
    if (call === undefined) return undefined;
    return `call ${call} deleted it, and binding the name again made an empty one; delete it only after its last draw, or upload it again`;
  }

  private otherOwnerOf(gl: Context, { name, target }: TextureObject): string | undefined {
    for (const group of this.groups.toReversed()) {
      const other = group === gl.shared ? undefined : group.objects(TEXTURES).get(name, 'name');
      const image = other?.target === target && other.images.find(Boolean);
      if (!image) continue;
      const fault = `its image was given (call ${image.setBy}) in another context, which shares no objects with this one`;
      if (this.failedSharing >= 0)
        return `${fault}, since wglShareLists failed (call ${this.failedSharing}); call that before the second context has objects or is current, and with the same pixel format`;
      const isAlive = [...gl.peers()].some(({ shared }) => shared === group);
      return isAlive
        ? `${fault}; share them when the context is made, or with wglShareLists`
        : `${fault} and has been destroyed; upload textures again after making a new context`;
    }
    return undefined;
  }
}
