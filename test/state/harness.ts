// Calls a context as a C program would: `c.glEnable(GL.BLEND)`. A query returns its values.
import { enumName } from '../../src/gl/enums.js';
import { createDevice } from '../../src/raster/create-device.js';
import { floatsPerVertex } from '../../src/raster/vertices.js';
import { Context, createDrawable, DEFAULT_FORMAT, dispatch, findEntry, Shared } from '../../src/state/index.js';
import { resolveLimits } from '../../src/support/limits.js';

export const SIZE = 16;

/** A draw's vertices in drawing order, each with the four floats of one attribute, varying or not. */
function attributeReader(state, { attributes, data, count, indices, indexCount }) {
  const current = [...state.current];
  const floats = [...data.subarray(0, count * floatsPerVertex(attributes))];
  const order = indices ? [...indices.subarray(0, indexCount)] : Array.from({ length: count }, (_, i) => i);
  return (attribute) =>
    order.map((vertex) => {
      if (!(attributes & (1 << attribute))) return current.slice(attribute * 4, attribute * 4 + 4);
      const at = vertex * floatsPerVertex(attributes) + floatsPerVertex(attributes & ((1 << attribute) - 1));
      return floats.slice(at, at + 4);
    });
}

export function open({ format = {}, limits = {}, rasterizer = 'scalar', size = SIZE, profile = 'compatibility' } = {}) {
  const device = createDevice({ rasterizer });
  const gl = new Context(device, new Shared(resolveLimits(limits)), profile);
  gl.bind(createDrawable(device.createSurface(size, size), { ...DEFAULT_FORMAT, ...format }));
  const [errors, reasons, warnings, draws] = [[], [], [], []];
  gl.observer = {
    error(_, code, reason) {
      errors.push(enumName(code));
      reasons.push(reason);
    },
    warning: (_, kind) => void warnings.push(kind),
    draw: (_, state, vertices) =>
      void draws.push({ mode: vertices.mode, varying: vertices.attributes, read: attributeReader(state, vertices) }),
  };
  const call = (name, ...args) => {
    gl.callNo++;
    return dispatch(gl, findEntry(name), args);
  };
  const c = new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...args) =>
          call(name, ...args)?.values,
    },
  );
  const pixel = (x, y, attachment = 'back') =>
    device.read(gl.drawable.surface, attachment, { x, y, width: 1, height: 1 })[0];
  return { gl, c, call, device, errors, reasons, warnings, draws, pixel };
}

export function bytes(Type, ...values) {
  return new Uint8Array(Type.from(values).buffer);
}

export function rounded(values) {
  return values.map((value) => Math.round(value * 1e4) / 1e4 + 0);
}
