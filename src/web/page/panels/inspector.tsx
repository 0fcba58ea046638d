// The panels that say more about the current call, one at a time.
import { PANEL_TABS } from '../../panes.js';
import type { PageScreen, PanelView, SendRequest } from '../../protocol.js';
import { capitalised, Segments } from '../parts/choice.js';
import { PaneTabs } from '../parts/pane-tabs.js';
import { EditForm } from './edit-form.js';
import { MeshPanel } from './mesh-panel.js';
import { RowList } from './row-list.js';
import { ShaderPanel } from './shader-panel.js';
import { StateFilter } from './state-filter.js';
import { TextureGrid } from './texture-grid.js';

interface PanelProps {
  readonly panel: PanelView;
  readonly send: SendRequest;
}

function PanelBody({ panel: { pane, view, content }, send }: PanelProps) {
  switch (content.kind) {
    case 'empty':
      return <p className="empty">{content.text}</p>;
    case 'rows':
      return <RowList key={`${view} ${content.opened}`} pane={pane} {...content} send={send} />;
    case 'textures':
      return <TextureGrid {...content} send={send} />;
    case 'mesh':
      return <MeshPanel {...content} send={send} />;
    case 'shader':
      return <ShaderPanel {...content} subject={view} send={send} />;
  }
}

interface InspectorProps extends PanelProps {
  readonly edits: PageScreen['edits'];
  readonly call: number;
}

export function Inspector({ panel, edits, call, send }: InspectorProps) {
  const { pane, views, view, filter } = panel;
  return (
    <aside className="inspector card" aria-label="Inspector">
      <PaneTabs label="Panels" tabs={PANEL_TABS} pane={pane} send={send}>
        {views.length > 1 && (
          <div className="toolbar">
            <Segments
              label="View"
              values={views}
              titleOf={(each) => capitalised(pane === 'mesh' ? `${each} transformation` : each)}
              value={view}
              onChange={(chosen) => send({ kind: 'view', pane, view: chosen })}
            />
            {pane === 'state' && <StateFilter filter={filter} send={send} />}
          </div>
        )}
        {pane === 'marks' && <EditForm call={call} flags={edits.flags} send={send} />}
        <PanelBody panel={panel} send={send} />
      </PaneTabs>
    </aside>
  );
}
