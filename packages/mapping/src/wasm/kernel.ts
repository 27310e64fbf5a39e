import binary from "#kernel";

/** What `assembly/index.ts` exports. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };

  /** Is called when fresh tables are in place. */
  restart(): void;
  /** Takes as many lines as it can, and gives the start of the first that it leaves. */
  run(start: number, end: number): number;
  linesTaken(): number;
  /** How many lines were written since the last call, or -1 unless all of them surely pass their test. */
  takeSure(): number;
  endOfOutput(): number;
}

/** What is needed of the global, for which Node's types have nothing. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

let loaded: { kernel?: Kernel } | undefined;

/** The kernel does not check UTF-8, so it must get no other text. */
export function isUtf8(bytes: Uint8Array): boolean {
  return process.getBuiltinModule("node:buffer").isUtf8(bytes);
}

/** This thread's kernel. There is none where WebAssembly is off, or lacks vectors or address space. */
export function loadKernel(): Kernel | undefined {
  if (loaded) return loaded.kernel;
  loaded = {};
  try {
    const text = binary();
    const module = text && new WebAssembly.Module(Buffer.from(text, "base64"));
    if (module) loaded.kernel = new WebAssembly.Instance(module).exports;
  } catch {
    // The general code gives the same results.
  }
  return loaded.kernel;
}
