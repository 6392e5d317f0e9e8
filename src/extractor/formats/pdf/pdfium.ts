import { readFile } from 'node:fs/promises';
import type { Functions } from '@embedpdf/pdfium';
import { messageOf } from '../../../errors';
import type { SourceFile } from '../../source-file';

/** PDFium's C functions. Pointers, handles and booleans are all numbers. */
export type Api = {
  readonly [Name in keyof Functions]: (...values: Numbers<Functions[Name][0]>) => number;
} & {
  readonly malloc: (size: number) => number;
  readonly free: (pointer: number) => void;
  readonly memory: { readonly buffer: ArrayBuffer };
};

type Numbers<List extends readonly unknown[]> = { -readonly [At in keyof List]: number };

/** What is used of Emscripten's runtime. Its wrappers are slower than the bare functions. */
interface Runtime {
  readonly wasmExports: Api;
  addFunction(callback: (...values: number[]) => number, signature: string): number;
}

interface OpenDocument {
  readonly file: SourceFile;
  /** The FPDF_FILEACCESS, whose address also tells the documents apart. */
  readonly access: number;
  handle: number;
  users: number;
  bytesRead: number;
  /** PDFium takes a failed read for the end of the data, so the error is kept for later. */
  failure?: Error;
}

/** Two pairs of files. */
const MOST_IDLE_DOCUMENTS = 4;
/** PDFium keeps all that it has parsed, so a document is opened afresh after so many bytes. */
const MOST_BYTES_READ = 16 * 1024 * 1024;
/** WebAssembly never gives memory back, so an engine that has grown past this is replaced. */
const MOST_HEAP_BYTES = 256 * 1024 * 1024;
const NEEDS_PASSWORD = 4;
const UNKNOWN_ENCRYPTION = 5;

/** One instance of PDFium. It sees no file system, and so none of the machine's fonts. */
export class Pdfium {
  readonly api: Api;
  /** Room for 64 bytes that a function writes its results to. */
  readonly out: number;
  /** After a trap its memory may hold anything. */
  broken = false;
  private view: DataView;
  private readonly readBlock: number;
  /** The one used longest ago comes first. */
  private documents: OpenDocument[] = [];

  constructor(runtime: Runtime) {
    this.api = { ...runtime.wasmExports };
    this.view = new DataView(this.api.memory.buffer);
    this.api.PDFiumExt_Init();
    this.out = this.allocate(64);
    this.readBlock = runtime.addFunction(
      (access, offset, target, length) => this.read(access, offset >>> 0, target, length),
      'iiiii',
    );
  }

  get worn(): boolean {
    return this.broken || this.api.memory.buffer.byteLength > MOST_HEAP_BYTES;
  }

  /** Valid until the next call into PDFium, which may move its memory. */
  get memory(): DataView {
    if (this.view.buffer.byteLength === 0) this.view = new DataView(this.api.memory.buffer);
    return this.view;
  }

  /** A view, valid for as long as `memory` is. */
  bytes(pointer: number, length: number): Buffer {
    return Buffer.from(this.api.memory.buffer, pointer, length);
  }

  /** The result at this place in `out`, counted in numbers of its type. */
  float(index = 0): number {
    return this.memory.getFloat32(this.out + 4 * index, true);
  }

  double(index = 0): number {
    return this.memory.getFloat64(this.out + 8 * index, true);
  }

  integer(index = 0): number {
    return this.memory.getInt32(this.out + 4 * index, true);
  }

  /** Puts a matrix or a rectangle in `out`, for a function to read. */
  setFloats(values: readonly number[]): void {
    for (const [at, value] of values.entries())
      this.memory.setFloat32(this.out + 4 * at, value, true);
  }

  /** Lends PDFium's memory for as long as `use` runs. */
  withMemory<T>(length: number, use: (pointer: number) => T): T {
    const pointer = this.allocate(length);
    try {
      return use(pointer);
    } finally {
      this.api.free(pointer);
    }
  }

  /** Lends a C string. */
  withName<T>(name: string, use: (pointer: number) => T): T {
    return this.withMemory(name.length + 1, (pointer) => {
      this.bytes(pointer, name.length + 1).write(`${name}\0`, 'latin1');
      return use(pointer);
    });
  }

  /** A copy of what a function gives that returns its length when it is called without room. */
  fetch(fill: (pointer: number, room: number) => number): Buffer {
    const length = fill(0, 0);
    if (length <= 0) return Buffer.alloc(0);
    return this.withMemory(length, (pointer) => {
      fill(pointer, length);
      return Buffer.from(this.bytes(pointer, length));
    });
  }

  /** Lends the handle of a file's document, which stays open for the next caller. */
  async withDocument<T>(file: SourceFile, use: (document: number) => T | Promise<T>): Promise<T> {
    const document = this.documents.find((each) => each.file === file) ?? this.describe(file);
    this.documents = [...this.documents.filter((each) => each !== document), document];
    document.users++;
    try {
      document.handle ||= this.load(document);
      const result = await use(document.handle);
      if (document.failure) throw document.failure;
      if (this.broken)
        throw file.unsupported('PDFium failed while this PDF was open: try it again');
      return result;
    } catch (error) {
      if (!isTrap(error)) throw document.failure ?? error;
      this.broken = true;
      throw file.unsupported(
        `PDFium cannot read the PDF, or ran out of memory: ${messageOf(error)}`,
      );
    } finally {
      document.users--;
      if (!this.broken) this.closeIdle();
    }
  }

  private allocate(length: number): number {
    const pointer = length < 2 ** 31 ? this.api.malloc(length) : 0;
    if (pointer === 0) throw new RangeError('PDFium is out of memory');
    return pointer;
  }

  private describe(file: SourceFile): OpenDocument {
    if (file.bytes.size >= 2 ** 32)
      throw file.tooLarge('PDFium cannot read a PDF of 4 GiB or more');
    const access = this.allocate(12);
    for (const [index, value] of [file.bytes.size, this.readBlock, access].entries()) {
      this.memory.setUint32(access + 4 * index, value, true);
    }
    return { file, access, handle: 0, users: 0, bytesRead: 0 };
  }

  private load({ file, access }: OpenDocument): number {
    const handle = this.api.FPDF_LoadCustomDocument(access, 0);
    if (handle !== 0) return handle;
    const locked = [NEEDS_PASSWORD, UNKNOWN_ENCRYPTION].includes(this.api.FPDF_GetLastError());
    throw locked
      ? file.unsupported('the PDF is encrypted: decrypt it first')
      : file.fault('damaged PDF: PDFium cannot open it');
  }

  private read(access: number, offset: number, target: number, length: number): number {
    const document = this.documents.find((each) => each.access === access);
    if (!document) return 0;
    try {
      document.bytesRead += length;
      return Number(document.file.bytes.read(offset, length).copy(this.bytes(target, length)) > 0);
    } catch (error) {
      document.failure = error instanceof Error ? error : new Error(messageOf(error));
      return 0;
    }
  }

  private closeIdle(): void {
    const idle = this.documents.filter(({ users }) => users === 0);
    for (const [at, document] of idle.entries()) {
      const { handle, access, bytesRead, failure } = document;
      const recent = idle.length - at <= MOST_IDLE_DOCUMENTS;
      if (recent && handle !== 0 && !failure && bytesRead <= MOST_BYTES_READ) continue;
      if (handle !== 0) this.api.FPDF_CloseDocument(handle);
      this.api.free(access);
      this.documents = this.documents.filter((each) => each !== document);
    }
  }
}

/** Whether WebAssembly was stopped in the middle of a function. */
function isTrap(error: unknown): boolean {
  const { name, message } = Object(error) as Partial<Error>;
  return name === 'RuntimeError' || /Maximum call stack|PDFium is out of/.test(message ?? '');
}

async function start(): Promise<Pdfium> {
  const { init } = await import('@embedpdf/pdfium');
  const wasmBinary = await readFile(require.resolve('@embedpdf/pdfium/pdfium.wasm'));
  const silent = (): void => undefined;
  const { pdfium } = await init({ wasmBinary, print: silent, printErr: silent });
  return new Pdfium(pdfium as unknown as Runtime);
}

let running: Promise<Pdfium> | undefined;

async function engineFor(file: SourceFile): Promise<Pdfium> {
  const started = (running ??= start());
  let engine: Pdfium;
  try {
    engine = await started;
  } catch (error) {
    running = undefined;
    throw file.unsupported(
      'a PDF is read with WebAssembly, which cannot start here ' +
        `(as under --jitless or ulimit -v): ${messageOf(error)}`,
    );
  }
  if (!engine.worn) return engine;
  if (running === started) running = undefined;
  return engineFor(file);
}

/** Lends a file's document in this process's PDFium, which starts when it is first needed. */
export async function withDocument<T>(
  file: SourceFile,
  use: (pdfium: Pdfium, document: number) => T | Promise<T>,
): Promise<T> {
  const pdfium = await engineFor(file);
  return pdfium.withDocument(file, (document) => use(pdfium, document));
}

/** Lends a page, by its index from 0. */
export function withPage<T>(
  file: SourceFile,
  index: number,
  use: (pdfium: Pdfium, page: number, document: number) => T | Promise<T>,
): Promise<T> {
  return withDocument(file, async (pdfium, document) => {
    const page = pdfium.api.FPDF_LoadPage(document, index);
    if (page === 0) throw file.fault(`damaged PDF: page ${index + 1} cannot be read`);
    try {
      return await use(pdfium, page, document);
    } catch (error) {
      pdfium.broken ||= isTrap(error);
      throw error;
    } finally {
      if (!pdfium.broken) pdfium.api.FPDF_ClosePage(page);
    }
  });
}
