// A kernel's name, by which it is cached and which a profile shows. It is printed from every field that the key has.

/** A key is plain data. A field is left out when it is null or false, so no field may have both values. */
function print(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(print).join()}]`;
  if (typeof value !== 'object') return String(value);
  if (value === null) return '-';
  const fields = Object.entries(value).filter(([, part]) => part !== null && part !== false);
  return `(${fields.map(([field, part]) => (part === true ? field : `${field}=${print(part)}`)).join(' ')})`;
}

export const kernelName = (kind: string, key: unknown): string => `${kind} ${print(key)}`;
