// Emits a look-up for all the quads of a queue, between two segments of a fragment shader.
import type { TextureLookup } from '../../../shader/ir.js';
import { mapLookup } from '../../../shader/statements.js';
import type { Int } from '../../../wasm/code.js';
import type { FunctionBuilder } from '../../../wasm/function-builder.js';
import { f32x4, floats, i32x4, v128 } from '../../../wasm/instructions.js';
import { PER_BYTE } from '../../color-format.js';
import { resultChannels } from '../../pipeline/sampler-key.js';
import { pickChannels } from '../../simd/color-encoding.js';
import type { Components } from '../../simd/float-math.js';
import { forEachEntry, getAll, type QueuedQuads, type QueueEntry, setAll } from '../../simd/quad-queue.js';
import { samplingStage } from '../../simd/sampling-stage.js';
import { type BoundSampler, lookupKeyOf, positionAxes } from '../lookup-key.js';
import { emitLookup } from '../simd-lookup.js';

/** The coordinates are in the slots from `slot`. Returns what emits the reading of red to alpha from there. */
export function lookUpQueued(
  f: FunctionBuilder,
  bound: BoundSampler<Int>,
  lookup: TextureLookup,
  { quads, slot }: { quads: QueuedQuads; slot: number },
): (entry: QueueEntry) => Components {
  const key = lookupKeyOf(bound, lookup)?.sampler;
  const axes = lookup.coordinates.length;
  if (!key || key.anisotropic || key.texels || key.swizzle || positionAxes(key) !== axes) {
    forEachEntry(f, quads, (entry) => {
      const coordinates = getAll(entry, slot, axes);
      setAll(entry, slot, emitLookup(f, bound, { ...mapLookup(lookup, () => floats(0)), coordinates }));
    });
    return (entry) => getAll(entry, slot, 4);
  }
  // Fixed function's loops give the same bytes: red and blue in one slot, and green and alpha in the next.
  f.let(samplingStage(key, slot)(bound.unit, quads.first, quads.end));
  return (entry) =>
    pickChannels(resultChannels(key), (channel) => {
      const half = entry.read(slot + (channel & 1));
      return f.let(f32x4.mul(f32x4.fromInts(channel < 2 ? v128.and(half, 255) : i32x4.shrU(half, 16)), PER_BYTE));
    });
}
