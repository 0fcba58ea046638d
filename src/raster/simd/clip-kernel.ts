// Emits the kernel that clips a filled triangle to the guard band, the near and far planes and the user's planes.
// Twin: geometry/clipper.ts, with the fan of geometry/assembler.ts.

import { i32 } from '../../wasm/instructions.js';
import { defineFunction, integers } from '../../wasm/module.js';
import { Scene, Survivor, Vertex } from '../memory/layout.js';
import { ClipEmitter } from './clipper.js';

/** A `ClipKernel`. */
export const clipKernel = defineFunction('clip', integers(3), 'i32', (f, command, scene, survivor) => {
  const polygon = new ClipEmitter(f, command, scene, true);
  const pieces = f.let(i32.add(scene, Scene.pieces));
  const corners = [0, 4, 8].map((at) => f.let(i32.load(survivor, at)));
  const codes = corners.map((corner) => i32.load(corner, Vertex.outcode)).reduce((a, b) => i32.or(a, b));
  polygon.begin(corners);
  f.block((done) => {
    polygon.clip(codes, done);
    polygon.forEachPiece(polygon.area(), (vertices) => {
      for (const [i, vertex] of [...vertices, corners[2]].entries()) f.store(pieces, 4 * i, vertex);
      f.increase(pieces, Survivor.bytes);
    });
  });
  return pieces;
});
