export interface Pair<T> {
  readonly a: T;
  readonly b: T;
}
