declare module 'seek-bzip' {
  /** The decoder under the library's whole-file functions. Only this can stop after each block. */
  export default class Bunzip {
    constructor(
      input: { readByte(): number; read(into: Uint8Array, at: number, count: number): number },
      output: { writeByte(byte: number): void },
    );
    streamCRC: number;
    reader: { read(bits: number): number };
    _init_block(): boolean;
    _read_bunzip(): void;
  }
}
