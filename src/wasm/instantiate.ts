import { readFileSync } from 'node:fs';
import { join } from 'node:path';

// TypeScript declares WebAssembly only together with the DOM.
declare const WebAssembly: {
  readonly Module: new (code: Uint8Array) => object;
  readonly Instance: new (module: object) => { readonly exports: unknown };
};

/** The exports of a .wat file's module. Undefined where WebAssembly cannot run. */
export function instantiate<Exports>(name: string): Exports | undefined {
  const code = readFileSync(join(__dirname, '..', '..', 'dist', `${name}.wasm`));
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(code)).exports as Exports;
  } catch {
    // Under --jitless, on a processor without SIMD, or with a cap on address space.
    return undefined;
  }
}
