/** Writes numbers in seven-bit groups, so that the small ids that fill most columns take one or two bytes. */
export class VarintWriter {
  private bytes = new Uint8Array(1 << 16);
  private length = 0;

  /** With `asSteps`, stores the difference from the number before: times and line numbers barely move. */
  numbers(values: Uint32Array, asSteps = false): void {
    const allZero = values.every((value) => value === 0);
    this.reserve(values.length * 5 + 5);
    this.put(values.length * 2 + (allZero ? 1 : 0));
    if (allZero) return;
    let previous = 0;
    for (let at = 0; at < values.length; at++) {
      const step = (values[at] - previous) | 0;
      this.put(asSteps ? (step << 1) ^ (step >> 31) : values[at] | 0);
      previous = values[at];
    }
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length + 5);
    this.put(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  private put(value: number): void {
    for (; (value & ~127) !== 0; value >>>= 7) this.bytes[this.length++] = value | 128;
    this.bytes[this.length++] = value;
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.bytes.length) return;
    const larger = new Uint8Array(this.length * 2 + extra);
    larger.set(this.finish());
    this.bytes = larger;
  }
}

export class VarintReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  numbers(asSteps = false): Uint32Array {
    const head = this.take();
    const values = new Uint32Array(head >>> 1);
    if (head & 1) return values;
    let previous = 0;
    for (let at = 0; at < values.length; at++) {
      const value = this.take();
      previous = asSteps ? (previous + ((value >>> 1) ^ -(value & 1))) | 0 : value;
      values[at] = previous;
    }
    return values;
  }

  raw(): Uint8Array {
    const length = this.take();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  private take(): number {
    let byte = this.bytes[this.at++];
    let value = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) {
      byte = this.bytes[this.at++];
      value |= (byte & 127) << shift;
    }
    return value;
  }
}
