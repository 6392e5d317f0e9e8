declare module '@cornerstonejs/codec-openjpeg/decodewasmjs' {
  interface Decoder {
    getEncodedBuffer(length: number): Uint8Array;
    decode(): void;
    getDecodedBuffer(): Uint8Array;
    delete(): void;
  }

  function load(output: {
    print(line: string): void;
    printErr(line: string): void;
  }): Promise<{ J2KDecoder: new () => Decoder; HEAPU8: Uint8Array }>;

  export = load;
}

declare module '@cornerstonejs/codec-openjpeg/decode' {
  import load from '@cornerstonejs/codec-openjpeg/decodewasmjs';

  export = load;
}
