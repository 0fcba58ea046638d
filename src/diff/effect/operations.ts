// What a draw asks of the device, as data that can be kept, compared, changed and done later.
import type { Blit, Clear, Device, PixelRectangle } from '../../raster/device.js';
import type { Rect, RenderState, Target } from '../../raster/render-state.js';
import type { Attachment, Surface } from '../../raster/surface.js';
import type { TextureImage } from '../../raster/texture.js';
import type { Vertices } from '../../raster/vertices.js';
import type { DeviceInterceptor } from '../../replay/timeline/interceptor.js';

export type DeviceOperation =
  | { readonly kind: 'geometry'; readonly state: RenderState; readonly vertices: Vertices }
  | { readonly kind: 'rectangle'; readonly state: RenderState; readonly rectangle: PixelRectangle }
  | { readonly kind: 'clear'; readonly target: Target; readonly clear: Clear }
  | { readonly kind: 'blit'; readonly blit: Blit }
  | {
      readonly kind: 'write';
      readonly surface: Surface;
      readonly attachment: Attachment;
      readonly rect: Rect;
      readonly pixels: Uint32Array;
      readonly mask: number;
    };

export function perform(device: Device, operation: DeviceOperation): void {
  if (operation.kind === 'geometry') device.draw(operation.state, operation.vertices);
  else if (operation.kind === 'rectangle') device.drawPixels(operation.state, operation.rectangle);
  else if (operation.kind === 'clear') device.clear(operation.target, operation.clear);
  else if (operation.kind === 'blit') device.blit(operation.blit);
  else device.write(operation.surface, operation.attachment, operation.rect, operation.pixels, operation.mask);
}

/** `handle` takes the place of each operation. `read` comes before pixels are read back or copied. */
export function interceptOperations(
  handle: (device: Device, operation: DeviceOperation) => void,
  read?: () => void,
): DeviceInterceptor {
  const handled = (device: Device, operation: DeviceOperation): true => {
    handle(device, operation);
    return true;
  };
  return {
    draw: (device, state, drawing) =>
      handle(
        device,
        'image' in drawing
          ? { kind: 'rectangle', state, rectangle: drawing }
          : { kind: 'geometry', state, vertices: drawing },
      ),
    clear: (device, target, clear) => handled(device, { kind: 'clear', target, clear }),
    blit: (device, blit) => handle(device, { kind: 'blit', blit }),
    write: (device, surface, attachment, rect, pixels, mask) =>
      handled(device, { kind: 'write', surface, attachment, rect, pixels, mask }),
    read,
  };
}

export const copyState = (state: RenderState): RenderState => ({ ...state, current: state.current.slice() });

function copyImage({ width, height, depth, border, planes, texels }: TextureImage): TextureImage {
  return { width, height, depth, border, planes, texels: texels.slice(), revision: 0 };
}

/** One that outlasts the running call. Geometry is copied by whoever keeps its draw. */
export function keptOperation(operation: DeviceOperation): DeviceOperation {
  if (operation.kind === 'write') return { ...operation, pixels: operation.pixels.slice() };
  if (operation.kind !== 'rectangle') return operation;
  const { image, floats } = operation.rectangle;
  const rectangle = { ...operation.rectangle, image: copyImage(image), floats: floats && copyImage(floats) };
  return { kind: 'rectangle', state: copyState(operation.state), rectangle };
}
