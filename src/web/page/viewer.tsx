// One open trace.
import type { PageStart } from '../start.js';
import { Progress } from './status.js';
import { useAddress } from './use-address.js';
import { useEngine } from './use-engine.js';
import { Welcome } from './welcome.js';
import { Workspace } from './workspace.js';

interface ViewerProps {
  readonly start: PageStart;
  readonly onOpen: (file: File) => void;
}

export function Viewer({ start, onOpen }: ViewerProps) {
  const { screen, failure, isCurrent, send } = useEngine(start);
  useAddress(screen?.place, send);
  if (failure) return <Welcome failure={failure} onOpen={onOpen} />;
  if (screen?.position) return <Workspace start={start} screen={screen} isCurrent={isCurrent} send={send} />;
  return (
    <main className="welcome" aria-busy>
      <Progress label={`Opening ${start.source?.name}`} share={screen?.progress?.share} />
    </main>
  );
}
