// Steps through the lines that a shader ran.

import { type KeyboardEvent, useEffect, useRef } from 'react';
import { grouped } from '../../../support/wording.js';
import type { SendRequest, ShaderStepView } from '../../protocol.js';
import { commandHandlers } from '../commands.js';
import { commandOfEvent } from '../keyboard.js';
import { IconButton } from '../parts/icon.js';
import { ListBox, ListItem } from '../parts/list-box.js';
import { Spans } from '../parts/spans.js';
import { scrollWithin } from '../parts/use-window.js';

interface ShaderPanelProps extends ShaderStepView {
  /** `fragment` or `vertex`. */
  readonly subject: string;
  readonly send: SendRequest;
}

export function ShaderPanel({
  title,
  source,
  values,
  step,
  steps,
  nonFinite,
  hasTexel,
  subject,
  send,
}: ShaderPanelProps) {
  const listing = useRef<HTMLDivElement>(null);
  const valueList = useRef<HTMLElement>(null);
  const current = source.findIndex(({ isCurrent }) => isCurrent);
  useEffect(() => void scrollWithin(listing.current, `line-${current}`), [current]);
  const run = commandHandlers(send, 'shader');
  const goTo = (chosen: number): void => send({ kind: 'step', step: chosen });
  const onCall = (call: number): void => send({ kind: 'call', call });
  const press = (event: KeyboardEvent): void => {
    const command = commandOfEvent(event);
    if (command?.name !== 'page') return;
    event.preventDefault();
    valueList.current?.scrollBy(0, (command.amount * valueList.current.clientHeight) / 2);
  };
  return (
    <>
      <div className="toolbar">
        <span className="grow">
          <Spans text={title} onCall={onCall} />
        </span>
        <IconButton icon="left" label={`Previous ${subject}`} keys="N" onClick={run('hit', -1)} />
        <IconButton icon="right" label={`Next ${subject}`} keys="n" onClick={run('hit')} />
      </div>
      <ListBox ref={listing} className="source" label="Source" cursor={`line-${current}`} onKeyDown={press}>
        {source.map((row, at) => (
          <ListItem
            key={at}
            id={`line-${at}`}
            isSelected={row.isCurrent}
            aria-disabled={row.step < 0}
            onClick={() => row.step >= 0 && goTo(row.step)}
          >
            <Spans text={row.text} />
          </ListItem>
        ))}
      </ListBox>
      <div className="toolbar">
        <IconButton icon="up" label="Step back" keys="↑" onClick={run('vertical', -1)} />
        <IconButton icon="down" label="Step forwards" keys="↓" onClick={run('vertical')} />
        <span className="grow dim">
          Step {Math.min(step + 1, steps)} of {grouped(steps)}
        </span>
        {hasTexel && (
          <button type="button" className="button" onClick={run('open')}>
            Follow the texel
          </button>
        )}
        {nonFinite && (
          <button type="button" className="button warning" onClick={() => goTo(nonFinite.step)}>
            Go to the {nonFinite.value}
          </button>
        )}
      </div>
      <section ref={valueList} onKeyDown={press} className="scroller values" aria-label="Values">
        {values.map(([label, ...rest], at) => (
          <div key={at} className="row prose">
            <span className="label dim">{label.text}</span>
            <code className="text">
              <Spans text={rest} onCall={onCall} />
            </code>
          </div>
        ))}
      </section>
    </>
  );
}
