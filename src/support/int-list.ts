type Storage = Uint8Array | Uint16Array | Uint32Array | Float64Array;

const WIDTHS = [
  { largest: 0xff, Type: Uint8Array },
  { largest: 0xffff, Type: Uint16Array },
  { largest: 0xffffffff, Type: Uint32Array },
  { largest: Infinity, Type: Float64Array },
];

/** Up to this many, a loop is quicker than making a view. */
const FEW_VALUES = 64;

/** A growing list of whole numbers from 0 up, in the narrowest typed array that holds them. */
export class IntList {
  length = 0;
  private width = WIDTHS[0];
  private values: Storage = new Uint8Array(64);

  /** -1 outside the list. */
  at(place: number): number {
    return place >= 0 && place < this.length ? this.values[place] : -1;
  }

  push(value: number): void {
    if (this.length === this.values.length || value > this.width.largest) this.grow(value);
    this.values[this.length++] = value;
  }

  /** The first `count` of some values, of which none is above `largest`. */
  append(source: Int32Array, count: number, largest: number): void {
    const { length } = this;
    if (length + count > this.values.length || largest > this.width.largest) this.grow(largest, length + count);
    const { values } = this;
    if (count > FEW_VALUES) values.set(source.subarray(0, count), length);
    else for (let i = 0; i < count; i++) values[length + i] = source[i];
    this.length += count;
  }

  set(place: number, value: number): void {
    if (value > this.width.largest) this.grow(value);
    this.values[place] = value;
  }

  insert(place: number, value: number): void {
    this.push(value);
    this.values.copyWithin(place + 1, place, this.length - 1)[place] = value;
  }

  /** In a sorted list, how many values are below `value`. */
  countBelow(value: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.values[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** In a sorted list, the nearest value above or below `value`; -1 if there is none. */
  next(value: number, direction: 1 | -1): number {
    return this.at(direction > 0 ? this.countBelow(value + 1) : this.countBelow(value) - 1);
  }

  /** In a sorted list. */
  has(value: number): boolean {
    return value >= 0 && this.at(this.countBelow(value)) === value;
  }

  private grow(value: number, length = this.length): void {
    if (value > this.width.largest) this.width = WIDTHS.find(({ largest }) => value <= largest) ?? WIDTHS[3];
    const values = new this.width.Type(Math.max(this.values.length, 2 * length));
    values.set(this.values);
    this.values = values;
  }
}
