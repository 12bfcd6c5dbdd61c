/** A growing list of unsigned 32-bit numbers. Hot loops read `items` directly, up to `length`. */
export class IntList {
  items: Uint32Array;
  length = 0;

  constructor(capacity = 64) {
    this.items = new Uint32Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Uint32Array(this.length * 2 + 16);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  view(): Uint32Array {
    return this.items.subarray(0, this.length);
  }
}
