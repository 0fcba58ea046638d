// One of a few values, as a row of buttons or as a menu.
interface ChoiceProps<Value extends string> {
  readonly label: string;
  readonly values: readonly Value[];
  readonly value: Value;
  readonly titleOf?: (value: Value) => string;
  readonly onChange: (value: Value) => void;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function Segments<Value extends string>({
  label,
  values,
  value,
  titleOf = capitalised,
  onChange,
}: ChoiceProps<Value>) {
  return (
    <fieldset className="segments" aria-label={label}>
      {values.map((each) => (
        <button key={each} type="button" aria-pressed={each === value} onClick={() => each !== value && onChange(each)}>
          {titleOf(each)}
        </button>
      ))}
    </fieldset>
  );
}

export function Menu<Value extends string>({
  label,
  values,
  value,
  titleOf = capitalised,
  onChange,
}: ChoiceProps<Value>) {
  return (
    <select aria-label={label} title={label} value={value} onChange={({ target }) => onChange(target.value as Value)}>
      {values.map((each) => (
        <option key={each} value={each}>
          {titleOf(each)}
        </option>
      ))}
    </select>
  );
}
