// The picture, with its controls and its legend.
import type { ReactNode } from 'react';
import type { PageScreen, SendRequest } from '../../protocol.js';
import { IconButton } from '../parts/icon.js';
import { Spans } from '../parts/spans.js';
import { Legend } from './legend.js';
import { PictureControls } from './picture-controls.js';
import { PictureViewport } from './picture-viewport.js';
import type { PictureZoom } from './use-zoom.js';

interface StageProps {
  readonly screen: PageScreen;
  readonly zoom: PictureZoom;
  /** Lies over the picture's lower edge. */
  readonly children: ReactNode;
  readonly send: SendRequest;
  readonly onMaximise: () => void;
}

export function Stage({ screen: { picture, mark, settings, edits }, zoom, children, send, onMaximise }: StageProps) {
  return (
    <section className="stage card" aria-label="Picture">
      <PictureControls settings={settings} edits={edits} send={send} />
      <div className="frame">
        <PictureViewport picture={picture} mark={mark} pixel={settings.pixel} zoom={zoom} send={send} />
        {children}
      </div>
      {picture?.legend && <Legend legend={picture.legend} area={picture.width * picture.height} send={send} />}
      <div className="toolbar caption">
        <span className="facts">
          <span className="dim">{picture && `${picture.width} × ${picture.height}, ${picture.caption}`}</span>
          {settings.pixel ? (
            <code>
              <Spans text={settings.pixelValue} />
            </code>
          ) : (
            <span className="dim">Click a pixel for its history</span>
          )}
        </span>
        <IconButton icon="minus" label="Zoom out" keys="-" onClick={() => zoom.step(-1)} />
        <button
          type="button"
          className="zoom"
          title={zoom.fits ? 'Show at full size' : 'Fit the picture'}
          onClick={zoom.toggle}
        >
          {Math.round(100 * zoom.scale)}%
        </button>
        <IconButton icon="plus" label="Zoom in" keys="+" onClick={() => zoom.step(1)} />
        <IconButton
          icon="save"
          label="Save the picture"
          keys="s"
          onClick={() => send({ kind: 'pane', pane: 'picture', command: { name: 'save', amount: 1 } })}
        />
        <IconButton
          icon="expand"
          label="The picture alone, and back"
          keys="z"
          className="wide-only"
          onClick={() => {
            send({ kind: 'pane', pane: 'picture' });
            onMaximise();
          }}
        />
      </div>
    </section>
  );
}
