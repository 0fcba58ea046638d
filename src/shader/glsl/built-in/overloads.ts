import type { EmitOperation } from '../tree.js';
import type { GlslType } from '../types.js';

export interface BuiltInOverload {
  readonly parameters: readonly GlslType[];
  readonly result: GlslType;
  readonly emit: EmitOperation;
  /** Constant arguments do not make it a constant. */
  readonly varies?: boolean;
  /** The index of an argument that must be a constant expression. */
  readonly constantArgument?: number;
  /** Its last parameter is `out`. */
  readonly writesLast?: boolean;
}
