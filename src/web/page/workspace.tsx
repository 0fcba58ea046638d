// Lays out the picture and what surrounds it.
import { useState } from 'react';
import type { Command } from '../../debugger/keys.js';
import type { PageScreen, SendRequest } from '../protocol.js';
import type { PageStart } from '../start.js';
import { FrameStrip } from './frame-strip.js';
import { Header } from './header.js';
import { Help } from './help.js';
import { Navigator } from './navigator.js';
import { Notes } from './notes.js';
import { Inspector } from './panels/inspector.js';
import { Stage } from './picture/stage.js';
import { useZoom } from './picture/use-zoom.js';
import { PromptDialog } from './prompt-dialog.js';
import { Scrubber } from './scrubber.js';
import { Status } from './status.js';
import { useFocusFollowing, useKeys } from './use-keys.js';

interface WorkspaceProps {
  readonly start: PageStart;
  readonly screen: PageScreen;
  readonly isCurrent: boolean;
  readonly send: SendRequest;
}

export function Workspace({ start, screen, isCurrent, send }: WorkspaceProps) {
  const { position, totals, focus, panel, prompt, plays } = screen;
  const [showsHelp, setShowsHelp] = useState(false);
  const [isMaximised, setMaximised] = useState(false);
  const zoom = useZoom(screen.picture);
  useFocusFollowing(focus, isCurrent);
  useKeys(send, ({ name, amount }: Command): boolean => {
    // Keys that are typed before a prompt shows are its text.
    if (prompt) return false;
    if (name === 'help') setShowsHelp(true);
    else if (name === 'maximise') setMaximised(!isMaximised);
    else if (name === 'cancel' && isMaximised) setMaximised(false);
    else if (name === 'zoom' && focus !== 'mesh') zoom.step(amount);
    else return false;
    return true;
  });
  if (!position) return null;
  const alone = focus === panel.pane ? 'inspector' : focus === 'picture' ? 'stage' : 'navigator';
  return (
    <div className="workspace" data-alone={isMaximised ? alone : undefined} data-busy={screen.busy || !isCurrent}>
      <Header
        name={start.source?.name ?? ''}
        position={position}
        totals={totals}
        send={send}
        onHelp={() => setShowsHelp(true)}
      />
      <Notes note={start.note} trimNote={start.trimNote} warnings={start.warnings} failure={totals.failure} />
      <main className="centre">
        <Stage screen={screen} zoom={zoom} send={send} onMaximise={() => setMaximised(!isMaximised)}>
          <Status message={screen.message} progress={screen.progress} send={send} />
        </Stage>
        <Scrubber position={position} isSettled={isCurrent && !screen.busy} send={send} />
        {(totals.frames > 1 || totals.indexing !== null) && (
          <FrameStrip frames={screen.frames} total={totals.frames} current={position.frame} plays={plays} send={send} />
        )}
      </main>
      <Inspector panel={panel} edits={screen.edits} call={position.call} send={send} />
      <Navigator screen={screen} index={position.index} send={send} />
      {prompt && <PromptDialog key={prompt.id} prompt={prompt} isCurrent={isCurrent} send={send} />}
      {showsHelp && <Help onClose={() => setShowsHelp(false)} />}
    </div>
  );
}
