// The page's few icons, as strokes on a grid of 16.
import type { MouseEvent } from 'react';

const PATHS = {
  play: 'M5 3v10l8-5z',
  pause: 'M4.5 3h1.5v10H4.5zM10 3h1.5v10H10z',
  previous: 'M4 3.5v9M12 3.5v9L6.5 8z',
  next: 'M12 3.5v9M4 3.5v9L9.5 8z',
  left: 'M10 4 6 8l4 4',
  right: 'm6 4 4 4-4 4',
  up: 'm4 10 4-4 4 4',
  down: 'm4 6 4 4 4-4',
  plus: 'M8 3.5v9M3.5 8h9',
  minus: 'M3.5 8h9',
  close: 'm4 4 8 8M12 4l-8 8',
  search: 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0zm-1.2 3.3L13.5 13.5',
  help: 'M14.5 8a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0zM6.2 6.4A1.8 1.8 0 1 1 8 8.2V9M8 11.3v.1',
  undo: 'M5.5 3 2.5 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
  save: 'M8 2.5v8M5 7.5l3 3 3-3M3 13.5h10',
  expand: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  aim: 'M12 8a4 4 0 1 1-8 0 4 4 0 0 1 8 0zM8 1.5v4M8 10.5v4M1.5 8h4M10.5 8h4',
  sun: 'M10.8 8a2.8 2.8 0 1 1-5.6 0 2.8 2.8 0 0 1 5.6 0zM8 1.5v1.2M8 13.3v1.2M1.5 8h1.2M13.3 8h1.2M3.4 3.4l.8.8M11.8 11.8l.8.8M3.4 12.6l.8-.8M11.8 4.2l.8-.8',
  edit: 'm3 13 .6-2.8 7.2-7.2L13 5.2l-7.2 7.2z',
  shown: 'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM9.5 8a1.5 1.5 0 1 1-3 0 1.5 1.5 0 0 1 3 0z',
  hidden: 'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM3 13.5l10-11',
} as const;

export function Logo() {
  return (
    <svg className="logo" viewBox="0 0 24 24" role="img" aria-label="glrewind">
      <rect width="24" height="24" rx="6" />
      <path d="M11.5 7v10l-7-5zM18.5 7v10l-7-5z" />
    </svg>
  );
}

interface IconButtonProps {
  readonly icon: keyof typeof PATHS;
  readonly label: string;
  /** The key that does the same. */
  readonly keys?: string;
  readonly className?: string;
  readonly tabIndex?: number;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export function IconButton({ icon, label, keys, className = '', onClick, ...rest }: IconButtonProps) {
  const click = (event: MouseEvent): void => {
    // It may lie in a row that has a click of its own.
    event.stopPropagation();
    onClick();
  };
  return (
    <button
      type="button"
      className={`icon ${className}`}
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      onClick={click}
      {...rest}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={PATHS[icon]} />
      </svg>
    </button>
  );
}
