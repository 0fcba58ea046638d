// The frame's outline, or its calls.
import { NAVIGATOR_TABS } from '../panes.js';
import type { PageScreen, SendRequest } from '../protocol.js';
import { CallList } from './call-list.js';
import { OutlineTree } from './outline-tree.js';
import { PaneTabs } from './parts/pane-tabs.js';

interface NavigatorProps {
  readonly screen: PageScreen;
  readonly index: number;
  readonly send: SendRequest;
}

export function Navigator({ screen: { calls, outline, passImages }, index, send }: NavigatorProps) {
  return (
    <nav className="navigator card" aria-label="The frame">
      <PaneTabs label="Outline or calls" tabs={NAVIGATOR_TABS} pane={calls ? 'calls' : 'outline'} send={send}>
        {calls && <CallList rows={calls} send={send} />}
        {!calls && !outline?.length && (
          <p className="empty">{outline ? 'This frame draws nothing.' : 'Replaying the frame…'}</p>
        )}
        {!calls && !!outline?.length && <OutlineTree passes={outline} images={passImages} index={index} send={send} />}
      </PaneTabs>
    </nav>
  );
}
