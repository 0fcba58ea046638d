// Play and pause, and a thumbnail for each frame.
import { useEffect } from 'react';
import type { FrameThumbnail, SendRequest } from '../protocol.js';
import { IconButton } from './parts/icon.js';
import { ImageCanvas } from './parts/image-canvas.js';
import { useWindow } from './parts/use-window.js';

const FRAME_WIDTH = 92;

interface FrameStripProps {
  readonly frames: readonly FrameThumbnail[];
  readonly total: number;
  readonly current: number;
  readonly plays: boolean;
  readonly send: SendRequest;
}

export function FrameStrip({ frames, total, current, plays, send }: FrameStripProps) {
  const { ref, range, reveal } = useWindow({ itemSize: FRAME_WIDTH, margin: 1, isHorizontal: true });
  useEffect(() => send({ kind: 'window', list: 'frames', range }), [range, send]);
  useEffect(() => reveal(current), [current, reveal]);
  return (
    <section className="frames" aria-label="Frames">
      <IconButton
        icon={plays ? 'pause' : 'play'}
        label={plays ? 'Pause' : 'Play'}
        className="play"
        disabled={total < 2}
        onClick={() => send({ kind: 'play', plays: !plays })}
      />
      <div ref={ref} className="strip">
        <div style={{ width: total * FRAME_WIDTH }}>
          {frames.map(({ frame, number, image }) => (
            <button
              key={frame}
              type="button"
              aria-label={`Frame ${number}`}
              aria-current={frame === current}
              tabIndex={frame === current ? 0 : -1}
              style={{ left: frame * FRAME_WIDTH }}
              onClick={() => send({ kind: 'frame', frame })}
            >
              <ImageCanvas image={image} className="thumbnail" />
              <span>{number}</span>
            </button>
          ))}
        </div>
      </div>
    </section>
  );
}
