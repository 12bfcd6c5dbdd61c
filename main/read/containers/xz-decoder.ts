import xzDecompress from 'xz-decompress';

interface WasmExports {
  memory: { buffer: ArrayBuffer };
  create_context(): number;
  destroy_context(context: number): void;
  supply_input(context: number, length: number): void;
  get_next_output(context: number): number;
}

// It is CommonJS whose exports Node cannot see by name.
const library = xzDecompress.XzReadableStream as unknown as {
  _getModuleInstance(): Promise<void>;
  _moduleInstance: { exports: WasmExports };
};
let loading: Promise<void> | undefined;

/** The 32-bit words at the start of a context. */
const [CAPACITY, INPUT, INPUT_USED, OUTPUT, OUTPUT_USED] = [0, 1, 2, 4, 5];

/**
 * The WebAssembly decoder under the library's stream class. That class cannot be used: it waits for ever on an xz
 * inside an xz, hides where a stream ended, and drops the last output before an error.
 */
export class XzDecoder {
  private readonly wasm = library._moduleInstance.exports;
  private readonly context = this.wasm.create_context();
  readonly capacity = this.words()[CAPACITY];

  static async create(): Promise<XzDecoder> {
    loading ??= library._getModuleInstance();
    await loading;
    return new XzDecoder();
  }

  /** `status` is XZ Embedded's `xz_ret`; `used` is how much of `packed` it took. */
  step(packed: Uint8Array): { status: number; used: number; output: Uint8Array } {
    new Uint8Array(this.wasm.memory.buffer).set(packed, this.words()[INPUT]);
    this.wasm.supply_input(this.context, packed.length);
    const status = this.wasm.get_next_output(this.context);
    const words = this.words();
    const output = new Uint8Array(this.wasm.memory.buffer, words[OUTPUT], words[OUTPUT_USED]).slice();
    words[OUTPUT_USED] = 0;
    return { status, used: words[INPUT_USED], output };
  }

  free(): void {
    this.wasm.destroy_context(this.context);
  }

  /** A new view each time, since growing the memory detaches the old ones. */
  private words(): Uint32Array {
    return new Uint32Array(this.wasm.memory.buffer, this.context, OUTPUT_USED + 1);
  }
}
