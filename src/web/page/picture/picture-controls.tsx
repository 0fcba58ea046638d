// Which buffer shows, and what is laid over it.

import type { AttachmentView } from '../../../debugger/picture/attachments.js';
import type { Highlight } from '../../../debugger/picture/resample.js';
import type { OverlayKind } from '../../../inspect/overlays/legend.js';
import type { PageScreen, PictureSettings, SendRequest } from '../../protocol.js';
import { commandHandlers } from '../commands.js';
import { Menu, Segments } from '../parts/choice.js';
import { IconButton } from '../parts/icon.js';
import { Brightness } from './brightness.js';

const BUFFERS: Readonly<Record<AttachmentView, string>> = {
  colour: 'Colour',
  depth: 'Depth',
  stencil: 'Stencil',
  alpha: 'Alpha',
};
const OVERLAYS: Readonly<Record<OverlayKind | 'none', string>> = {
  none: 'No overlay',
  wireframe: 'Wireframe',
  overdraw: 'Overdraw',
  'depth-test': 'Depth test',
  'mip-level': 'Mip level',
  'draw-id': 'Which draw',
};
const MARKS: Readonly<Record<Highlight, string>> = {
  outline: 'Outline draw',
  spotlight: 'Spotlight draw',
  off: 'No mark',
};

function choicesOf<Value extends string>(titles: Readonly<Record<Value, string>>) {
  return { values: Object.keys(titles) as Value[], titleOf: (value: Value) => titles[value] };
}

interface PictureControlsProps {
  readonly settings: PictureSettings;
  readonly edits: PageScreen['edits'];
  readonly send: SendRequest;
}

export function PictureControls({ settings, edits, send }: PictureControlsProps) {
  const { buffer, overlay, brightness, isWholeFrame, highlight, attachment, attachments } = settings;
  const run = commandHandlers(send);
  const named = (name: string) => attachments.find((each) => each.name === name);
  return (
    <div className="toolbar">
      <Menu
        label="Buffer"
        {...choicesOf(BUFFERS)}
        value={buffer}
        onChange={(view) => send({ kind: 'view', pane: 'picture', view })}
      />
      {attachments.length > 1 && (
        <Menu
          label="Attachment"
          values={['', ...attachments.map(({ name }) => name)]}
          value={attachment ?? ''}
          titleOf={(name) => (name ? `${name} (${named(name)?.label})` : 'Draw buffer')}
          onChange={(name) => send({ kind: 'attachment', attachment: named(name)?.name ?? null })}
        />
      )}
      <Menu
        label="Overlay"
        {...choicesOf(OVERLAYS)}
        value={overlay ?? 'none'}
        onChange={(kind) => send({ kind: 'overlay', overlay: kind === 'none' ? null : kind })}
      />
      <Menu
        label="Mark"
        {...choicesOf(MARKS)}
        value={highlight}
        onChange={(chosen) => send({ kind: 'highlight', highlight: chosen })}
      />
      <IconButton
        icon="aim"
        label="Pick a pixel of this draw"
        keys="a"
        className="wide-only"
        onClick={run('focusDraw')}
      />
      <button
        type="button"
        className="button"
        aria-pressed={isWholeFrame}
        title="Show the finished frame, wherever in it you are (;)"
        onClick={run('finishedFrame')}
      >
        Whole frame
      </button>
      <Brightness brightness={brightness} send={send} />
      {edits.count > 0 && (
        <span className="push">
          <Segments
            label="Edits"
            values={['before', 'after']}
            value={edits.isApplied ? 'after' : 'before'}
            onChange={run('flip')}
          />
        </span>
      )}
    </div>
  );
}
