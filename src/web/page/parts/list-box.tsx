// A list that scrolls, and takes the keys as a whole: its items never have the focus.
import type { ComponentProps } from 'react';

interface ListBoxProps extends ComponentProps<'div'> {
  readonly label: string;
  /** The id of the item under the cursor. */
  readonly cursor: string;
}

export function ListBox({ label, cursor, className = '', ...rest }: ListBoxProps) {
  return (
    <div
      className={`scroller ${className}`}
      role="listbox"
      aria-label={label}
      aria-activedescendant={cursor}
      tabIndex={0}
      data-keys
      {...rest}
    />
  );
}

interface ListItemProps extends ComponentProps<'div'> {
  readonly isSelected: boolean;
}

/** Its `ListBox` has the keys that do what a click does. */
export function ListItem({ isSelected, ...rest }: ListItemProps) {
  return <div role="option" aria-selected={isSelected} tabIndex={-1} {...rest} />;
}
