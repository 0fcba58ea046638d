// C's %g, exactly.

/** `%.{precision}g` of any value. `negative` is the sign of a NaN. */
export function formatGeneral(value: number, precision: number, negative = false): string {
  if (Number.isNaN(value)) return negative ? '-nan' : 'nan';
  if (value < 0 || Object.is(value, -0)) return `-${formatGeneral(-value, precision)}`;
  if (value === Infinity) return 'inf';
  const [mantissa, exponentText] = roundToEven(value, precision).split('e');
  const digits = mantissa.replace('.', '').replace(/0+$/, '');
  const exponent = Number(exponentText);
  const withPoint = (whole: string, fraction: string): string => (fraction === '' ? whole : `${whole}.${fraction}`);
  if (exponent < -4 || exponent >= precision) {
    return `${withPoint(digits[0], digits.slice(1))}e${exponentText[0]}${exponentText.slice(1).padStart(2, '0')}`;
  }
  if (exponent < 0) return `0.${'0'.repeat(-exponent - 1)}${digits}`;
  return withPoint(digits.slice(0, exponent + 1).padEnd(exponent + 1, '0'), digits.slice(exponent + 1));
}

/** `toExponential` rounds an exact tie up; C rounds it to even. */
function roundToEven(value: number, precision: number): string {
  const longer = value.toExponential(precision);
  const mayTie = longer[precision + 1] === '5' && Number(longer[precision]) % 2 === 0;
  if (mayTie && /^50+e/.test(value.toExponential(100).slice(precision + 1)))
    return longer.slice(0, precision + 1) + longer.slice(precision + 2);
  return value.toExponential(precision - 1);
}
