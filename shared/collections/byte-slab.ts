const SLAB_BYTES = 1 << 16;

/** Hands out small arrays from shared memory, since a buffer of its own costs each several microseconds. */
export class ByteSlab {
  private slab = new Uint8Array(0);
  private used = 0;

  copy(bytes: Uint8Array): Uint8Array {
    if (this.used + bytes.length > this.slab.length) {
      this.slab = new Uint8Array(Math.max(SLAB_BYTES, bytes.length));
      this.used = 0;
    }
    this.slab.set(bytes, this.used);
    this.used += bytes.length;
    return this.slab.subarray(this.used - bytes.length, this.used);
  }
}
