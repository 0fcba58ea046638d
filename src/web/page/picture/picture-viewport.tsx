// The picture itself: it zooms, pans, and takes a click on a pixel.
import { type MouseEvent, useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { contains, type Point, wholeRect } from '../../../support/geometry.js';
import type { CanvasImage, SendRequest, ShownPicture } from '../../protocol.js';
import { ImageCanvas } from '../parts/image-canvas.js';
import { useDrag } from '../parts/use-drag.js';
import type { PictureZoom } from './use-zoom.js';

/** A touch pad sends a pinch as many small turns of the wheel. */
const WHEEL_PER_STEP = 40;

interface PictureViewportProps {
  readonly picture: ShownPicture | null;
  readonly mark: CanvasImage | null;
  readonly pixel: Point | null;
  readonly zoom: PictureZoom;
  readonly send: SendRequest;
}

export function PictureViewport({ picture, mark, pixel, zoom, send }: PictureViewportProps) {
  const { viewport, scale } = zoom;
  const { width = 0, height = 0 } = picture ?? {};
  const sheet = useRef<HTMLDivElement>(null);
  const turned = useRef(0);
  const cursor = pixel && { left: pixel.x * scale, top: (height - 1 - pixel.y) * scale };
  const { left = (width * scale) / 2, top = (height * scale) / 2 } = cursor ?? {};

  // A zoom closes in on the pixel cursor, and a cursor that leaves the view brings that along.
  const lastScale = useRef(scale);
  useLayoutEffect(() => {
    const { current: view } = viewport;
    if (!view) return;
    const [x, y] = [left - view.scrollLeft, top - view.scrollTop];
    const isInView = x >= 0 && x + scale <= view.clientWidth && y >= 0 && y + scale <= view.clientHeight;
    if (scale !== lastScale.current || !isInView)
      view.scrollTo(left - view.clientWidth / 2, top - view.clientHeight / 2);
    lastScale.current = scale;
  }, [viewport, scale, left, top]);

  const wheel = useEffectEvent((event: WheelEvent): void => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    turned.current += event.deltaY;
    if (Math.abs(turned.current) < WHEEL_PER_STEP) return;
    zoom.step(-turned.current);
    turned.current = 0;
  });
  useEffect(() => {
    const { current: view } = viewport;
    const listener = (event: WheelEvent): void => wheel(event);
    view?.addEventListener('wheel', listener, { passive: false });
    return () => view?.removeEventListener('wheel', listener);
  }, [viewport]);

  const pick = ({ clientX, clientY }: MouseEvent): void => {
    const box = sheet.current?.getBoundingClientRect();
    if (!box) return;
    const picked = {
      x: Math.floor((clientX - box.left) / scale),
      y: height - 1 - Math.floor((clientY - box.top) / scale),
    };
    if (contains(wholeRect({ width, height }), picked)) send({ kind: 'pixel', pixel: picked });
  };
  const drag = useDrag(({ x, y }) => viewport.current?.scrollBy(-x, -y), pick);

  return (
    <div
      ref={viewport}
      className="viewport"
      role="application"
      aria-label="The picture. The arrow keys move the pixel cursor."
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys move the pixel cursor, so it needs the focus
      tabIndex={0}
      data-pane="picture"
      style={{ aspectRatio: picture ? (width + 24) / (height + 48) : undefined }}
      onFocus={() => send({ kind: 'pane', pane: 'picture' })}
    >
      {picture ? (
        <div
          ref={sheet}
          className="sheet"
          data-magnified={scale >= 2 || Number.isInteger(scale)}
          style={{ width: width * scale, height: height * scale }}
          {...drag}
        >
          <ImageCanvas image={picture} data-digest={picture.digest} />
          {mark && <ImageCanvas image={mark} />}
          {cursor && <span className="pixel-cursor" style={{ ...cursor, width: scale, height: scale }} />}
        </div>
      ) : (
        <p className="empty">There is no picture yet at this call.</p>
      )}
    </div>
  );
}
