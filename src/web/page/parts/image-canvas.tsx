// A canvas that shows an image from the worker.
import { type ComponentProps, useLayoutEffect, useRef } from 'react';
import type { CanvasImage } from '../../protocol.js';

interface ImageCanvasProps extends Omit<ComponentProps<'canvas'>, 'width' | 'height' | 'ref'> {
  /** Null leaves it empty. */
  readonly image: CanvasImage | null;
}

export function ImageCanvas({ image, ...rest }: ImageCanvasProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (image) context?.putImageData(new ImageData(image.data, image.width, image.height), 0, 0);
    else context?.clearRect(0, 0, 1, 1);
  }, [image]);
  return <canvas ref={canvas} width={image?.width ?? 1} height={image?.height ?? 1} {...rest} />;
}
