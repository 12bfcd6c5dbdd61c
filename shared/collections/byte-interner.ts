import { HashSlots } from './hash-slots';
import { IntList } from './int-list';

/** Gives each distinct run of bytes one id, from 1, without making a string. The caller hashes while it scans. */
export class ByteInterner {
  private pool = new Uint8Array(1 << 16);
  private poolView = new DataView(this.pool.buffer);
  private readonly ends = new IntList();
  private readonly table = new HashSlots();

  constructor() {
    this.ends.push(0);
  }

  /** 0 when these bytes are new. */
  find(bytes: DataView, start: number, end: number, hash: number): number {
    const { slots, mask } = this.table;
    const ends = this.ends.items;
    const pool = this.poolView;
    const length = end - start;
    for (let slot = this.table.firstSlot(hash); slots[slot] !== 0; slot = (slot + 2) & mask) {
      const id = slots[slot];
      const from = ends[id - 1];
      if (slots[slot + 1] !== hash || ends[id] - from !== length) continue;
      let same = 0;
      while (same + 4 <= length && pool.getInt32(from + same, true) === bytes.getInt32(start + same, true)) same += 4;
      while (same < length && pool.getUint8(from + same) === bytes.getUint8(start + same)) same++;
      if (same === length) return id;
    }
    return 0;
  }

  add(bytes: Uint8Array, hash: number): number {
    const from = this.ends.items[this.ends.length - 1];
    if (from + bytes.length > this.pool.length) {
      const larger = new Uint8Array((from + bytes.length) * 2);
      larger.set(this.pool);
      this.pool = larger;
      this.poolView = new DataView(larger.buffer);
    }
    this.pool.set(bytes, from);
    this.ends.push(from + bytes.length);
    this.table.insert(this.ends.length - 1, hash);
    return this.ends.length - 1;
  }
}
