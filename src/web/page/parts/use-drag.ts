// Dragging with a mouse or a finger, told apart from a click.
import { type MouseEvent, type PointerEvent, useRef } from 'react';
import type { Point } from '../../../support/geometry.js';

const SLACK = 4;

/** `onDrag` gets each move in CSS pixels. The result is spread on the element. */
export function useDrag(onDrag: (move: Point) => void, onTap?: (event: MouseEvent) => void) {
  const drag = useRef({ x: 0, y: 0, isDown: false, hasMoved: false });
  return {
    onPointerDown: ({ clientX: x, clientY: y, button }: PointerEvent): void => {
      drag.current = { x, y, isDown: button === 0, hasMoved: false };
    },
    onPointerMove: ({ clientX: x, clientY: y, buttons, currentTarget, pointerId }: PointerEvent): void => {
      const last = drag.current;
      if (!last.isDown || buttons !== 1 || (!last.hasMoved && Math.hypot(x - last.x, y - last.y) < SLACK)) return;
      currentTarget.setPointerCapture(pointerId);
      drag.current = { x, y, isDown: true, hasMoved: true };
      onDrag({ x: x - last.x, y: y - last.y });
    },
    onClick: (event: MouseEvent): void => {
      if (!drag.current.hasMoved) onTap?.(event);
      drag.current.isDown = false;
    },
  };
}
