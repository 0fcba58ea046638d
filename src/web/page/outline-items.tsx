// The outline's entries: a pass, and a draw or clear.

import { grouped } from '../../support/wording.js';
import type { CanvasImage, OutlineStep, PassSummary } from '../protocol.js';
import { IconButton } from './parts/icon.js';
import { ImageCanvas } from './parts/image-canvas.js';
import { ListItem } from './parts/list-box.js';

interface ItemProps {
  readonly id: string;
  readonly top: number;
  readonly isCurrent: boolean;
  readonly onGo: () => void;
  readonly onSkip: () => void;
}

function SkipButton({
  subject,
  isSkipped,
  onSkip,
}: {
  readonly subject: string;
  readonly isSkipped: boolean;
  readonly onSkip: () => void;
}) {
  const label = `${isSkipped ? 'Bring back' : 'Skip'} ${subject}`;
  return (
    <IconButton
      icon={isSkipped ? 'hidden' : 'shown'}
      label={label}
      keys="i"
      className={isSkipped ? '' : 'on-hover'}
      tabIndex={-1}
      onClick={onSkip}
    />
  );
}

interface PassItemProps extends ItemProps {
  readonly pass: PassSummary;
  readonly image: CanvasImage | null;
  readonly isOpen: boolean;
  readonly onToggle: () => void;
}

export function PassItem({ id, top, isCurrent, pass, image, isOpen, onGo, onSkip, onToggle }: PassItemProps) {
  const isSkipped =
    pass.steps.at(-1)?.edit === 'skipped' && pass.steps.every(({ edit, pixels }) => edit === 'skipped' || !pixels);
  return (
    <ListItem
      id={id}
      className="pass"
      role="treeitem"
      aria-level={1}
      aria-expanded={isOpen}
      isSelected={isCurrent}
      style={{ top }}
      onClick={onGo}
    >
      <IconButton
        icon={isOpen ? 'down' : 'right'}
        label={isOpen ? 'Fold the pass' : 'Open the pass'}
        tabIndex={-1}
        onClick={onToggle}
      />
      <ImageCanvas image={image} className="thumbnail" />
      <span className="text" title={pass.label}>
        <b>{pass.label}</b>
        <small>{pass.facts}</small>
      </span>
      <SkipButton subject="the pass" isSkipped={isSkipped} onSkip={onSkip} />
    </ListItem>
  );
}

interface StepItemProps extends ItemProps {
  readonly step: OutlineStep;
  /** Whether it comes after the current call. */
  readonly isPending: boolean;
}

export function StepItem({ id, top, isCurrent, step, isPending, onGo, onSkip }: StepItemProps) {
  const { call, name, facts, pixels, edit } = step;
  return (
    <ListItem
      id={id}
      className="step"
      role="treeitem"
      aria-level={2}
      isSelected={isCurrent}
      title={facts}
      data-edit={edit}
      data-pending={isPending}
      style={{ top }}
      onClick={onGo}
    >
      <span className="number">{call}</span> <span className="text">{name}</span>{' '}
      {pixels !== null && <small className={pixels === 0 ? 'warning' : ''}>{grouped(pixels)} px</small>}
      <SkipButton subject={`call ${call}`} isSkipped={edit === 'skipped'} onSkip={onSkip} />
    </ListItem>
  );
}
