// What an overlay's colours mean.
import type { OverlayLegend } from '../../../inspect/overlays/legend.js';
import { elsewhereText, shareText } from '../../../inspect/overlays/text.js';
import { countOf } from '../../../support/wording.js';
import type { SendRequest } from '../../protocol.js';
import { capitalised } from '../parts/choice.js';
import { Spans, Swatch } from '../parts/spans.js';

const MOST_ENTRIES = 12;

interface LegendProps {
  readonly legend: OverlayLegend;
  /** The picture's, in pixels. */
  readonly area: number;
  readonly send: SendRequest;
}

export function Legend({ legend, area, send }: LegendProps) {
  const entries = legend.entries.filter(({ pixels }) => pixels > 0);
  const title = [capitalised(legend.title), elsewhereText(legend)].filter(Boolean).join('; ');
  const onCall = (call: number): void => send({ kind: 'call', call });
  return (
    <section className="legend" aria-label="Legend">
      <p>
        <Spans text={[{ text: title, tone: 'dim' }]} onCall={onCall} />
      </p>
      <ul>
        {entries.slice(0, MOST_ENTRIES).map(({ label, color, pixels }) => (
          <li key={label}>
            <Swatch color={color} /> <Spans text={[{ text: label, tone: 'plain' }]} onCall={onCall} />{' '}
            <small>{shareText(pixels, area)}</small>
          </li>
        ))}
        {entries.length > MOST_ENTRIES && (
          <li className="dim">and {countOf(entries.length - MOST_ENTRIES, 'other')}</li>
        )}
        {entries.length === 0 && <li>Nothing is drawn.</li>}
      </ul>
    </section>
  );
}
