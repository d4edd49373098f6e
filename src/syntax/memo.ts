/** Results of earlier work, by what they were made from. */
export interface Memo<T> {
  get(key: string): T | undefined;
  set(key: string, value: T): void;
}
