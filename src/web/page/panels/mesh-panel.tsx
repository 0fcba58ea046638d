// The current draw's geometry, which a drag turns.

import { useEffect, useRef } from 'react';
import type { Line } from '../../../debugger/text/line.js';
import { MESH_STYLES, type MeshView } from '../../../inspect/mesh/types.js';
import { clamp } from '../../../support/geometry.js';
import type { CanvasImage, SendRequest } from '../../protocol.js';
import { commandHandlers } from '../commands.js';
import { Segments } from '../parts/choice.js';
import { IconButton } from '../parts/icon.js';
import { ImageCanvas } from '../parts/image-canvas.js';
import { Spans } from '../parts/spans.js';
import { useDrag } from '../parts/use-drag.js';

const DEGREES_PER_PIXEL = 0.6;

interface MeshPanelProps {
  readonly image: CanvasImage;
  readonly camera: MeshView;
  readonly text: readonly Line[];
  readonly send: SendRequest;
}

export function MeshPanel({ image, camera, text, send }: MeshPanelProps) {
  const { yaw, pitch, style } = camera;
  // A drag runs ahead of the worker's pictures.
  const angles = useRef({ yaw, pitch });
  const isDragging = useRef(false);
  useEffect(() => {
    if (!isDragging.current) angles.current = { yaw, pitch };
  }, [yaw, pitch]);
  const drag = useDrag(({ x, y }) => {
    const last = angles.current;
    isDragging.current = true;
    angles.current = {
      yaw: (last.yaw - x * DEGREES_PER_PIXEL + 360) % 360,
      pitch: clamp(last.pitch + y * DEGREES_PER_PIXEL, -90, 90),
    };
    send({ kind: 'camera', camera: angles.current });
  });
  const run = commandHandlers(send, 'mesh');
  return (
    <div className="scroller mesh">
      <ImageCanvas
        image={image}
        role="img"
        aria-label="The mesh. Drag, or use the arrow keys, to turn it."
        tabIndex={0}
        data-keys
        {...drag}
        onLostPointerCapture={() => {
          isDragging.current = false;
        }}
      />
      <div className="toolbar">
        <Segments
          label="Style"
          values={MESH_STYLES}
          value={style}
          onChange={(chosen) => send({ kind: 'camera', camera: { style: chosen } })}
        />
        <IconButton icon="minus" label="Zoom out of the mesh" keys="-" onClick={run('zoom', -1)} />
        <IconButton icon="plus" label="Zoom into the mesh" keys="+" onClick={run('zoom', 1)} />
        <IconButton icon="undo" label="Reset the camera" keys="G" onClick={run('end', 1)} />
        <span className="push dim">Vertex</span>
        <IconButton icon="left" label="Previous vertex" keys="N" onClick={run('hit', -1)} />
        <IconButton icon="right" label="Next vertex" keys="n" onClick={run('hit', 1)} />
      </div>
      {text.map((each, at) => (
        <p key={at}>
          <Spans text={each} />
        </p>
      ))}
    </div>
  );
}
