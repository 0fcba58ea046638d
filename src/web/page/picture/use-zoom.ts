// How large the picture shows.
import { type RefObject, useLayoutEffect, useRef, useState } from 'react';
import { clamp, type Size } from '../../../support/geometry.js';

const PADDING = 24;
const SCALES = { least: 1 / 16, most: 64 };

export interface PictureZoom {
  /** For the element that the picture scrolls in. */
  readonly viewport: RefObject<HTMLDivElement | null>;
  /** CSS pixels for each of the picture's. */
  readonly scale: number;
  readonly fits: boolean;
  /** To the next power of two, which gives every pixel the same size. */
  step(direction: number): void;
  /** Between the size that fits and the picture's own. */
  toggle(): void;
}

export function useZoom(picture: Size | null): PictureZoom {
  const viewport = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState<Size>({ width: 0, height: 0 });
  const [chosen, setChosen] = useState<number | null>(null);
  useLayoutEffect(() => {
    const { current: element } = viewport;
    if (!element) return;
    const measure = (): void =>
      setRoom({ width: element.offsetWidth - PADDING, height: element.offsetHeight - PADDING });
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const { width = 1, height = 1 } = picture ?? {};
  const fitting = clamp(Math.min(room.width / width, room.height / height), SCALES.least, SCALES.most);
  // A whole factor keeps the pixels even, and is worth a little of the room.
  const fit = Math.floor(fitting) >= 0.8 * fitting ? Math.floor(fitting) : fitting;
  const scale = chosen ?? fit;
  const step = (direction: number): void => {
    const power = direction > 0 ? Math.floor(Math.log2(scale)) + 1 : Math.ceil(Math.log2(scale)) - 1;
    const next = clamp(2 ** power, Math.min(1, fit), SCALES.most);
    setChosen((next - fit) * (scale - fit) < 0 || next === fit ? null : next);
  };
  return { viewport, scale, fits: chosen === null, step, toggle: () => setChosen(chosen === null ? 1 : null) };
}
