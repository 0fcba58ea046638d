// Which items of a long list are in view, so that only those are made.
import { type RefObject, useCallback, useEffect, useRef, useState } from 'react';
import { clamp } from '../../../support/geometry.js';
import type { ItemRange } from '../../protocol.js';

interface WindowOptions {
  /** In CSS pixels. */
  readonly itemSize: number;
  /** The range reaches this many items past the view, and moves in steps of as many. */
  readonly margin: number;
  readonly isHorizontal?: boolean;
}

interface ListWindow {
  /** For the element that scrolls. */
  readonly ref: RefObject<HTMLDivElement | null>;
  readonly range: ItemRange;
  /** Scrolls just far enough to show `count` items. */
  readonly reveal: (item: number, count?: number) => void;
}

export function useWindow({ itemSize, margin, isHorizontal = false }: WindowOptions): ListWindow {
  const ref = useRef<HTMLDivElement>(null);
  const [range, setRange] = useState<ItemRange>({ first: 0, count: 3 * margin });
  const [offset, extent] = isHorizontal
    ? (['scrollLeft', 'clientWidth'] as const)
    : (['scrollTop', 'clientHeight'] as const);
  useEffect(() => {
    const { current: list } = ref;
    if (!list) return;
    const measure = (): void => {
      const first = Math.max(0, Math.floor(list[offset] / itemSize / margin) - 1) * margin;
      const count = Math.ceil(list[extent] / itemSize) + 3 * margin;
      setRange((last) => (last.first === first && last.count === count ? last : { first, count }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(list);
    list.addEventListener('scroll', measure);
    return () => {
      observer.disconnect();
      list.removeEventListener('scroll', measure);
    };
  }, [itemSize, margin, offset, extent]);
  const reveal = useCallback(
    (item: number, count = 1): void => {
      const { current: list } = ref;
      if (list) list[offset] = clamp(list[offset], (item + count) * itemSize - list[extent], item * itemSize);
    },
    [itemSize, offset, extent],
  );
  return { ref, range, reveal };
}

/** Unlike `scrollIntoView`, it leaves the page itself where it is. Returns false where the item is not made. */
export function scrollWithin(list: HTMLElement | null, id: string, centres = false): boolean {
  const item = document.getElementById(id);
  if (!list || !item) return false;
  const [least, most] = [item.offsetTop + item.offsetHeight - list.clientHeight, item.offsetTop];
  list.scrollTop = centres ? (least + most) / 2 : clamp(list.scrollTop, Math.min(least, most), most);
  return true;
}
