import * as lib from '@cantoo/pdf-lib';

/** Undoes a stream's filters within the file's limits. */
export type Decode = (stream: lib.PDFRawStream, context: lib.PDFContext) => Uint8Array;

/** The library would inflate object streams and cross-reference streams without any bound. */
class BoundedParser extends lib.PDFParser {
  /** The library puts an error of its own in the place of whatever an object throws. */
  failure?: unknown;

  constructor(
    bytes: Uint8Array,
    private readonly decode: Decode,
  ) {
    super(bytes, Infinity, true);
  }

  protected override parseDictOrStream(ref?: lib.PDFRef): lib.PDFDict | lib.PDFStream {
    const parsed = super.parseDictOrStream(ref);
    if (!(parsed instanceof lib.PDFRawStream)) return parsed;
    const object = this.withLastReturn(parsed);
    const type = object.dict.lookup(lib.PDFName.Type);
    const isIndex = type === lib.PDFName.of('XRef');
    if (!isIndex && type !== lib.PDFName.of('ObjStm')) return object;
    const dict = object.dict.clone();
    dict.delete(lib.PDFName.of('Filter'));
    dict.delete(lib.PDFName.of('DecodeParms'));
    if (isIndex) {
      // Objects are found by reading the file through, so only the trailer's keys matter.
      dict.set(lib.PDFName.of('Index'), this.context.obj([]));
      return lib.PDFRawStream.of(dict, new Uint8Array());
    }
    try {
      return lib.PDFRawStream.of(dict, this.decode(object, this.context));
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  /**
   * Where the length is another object, the library ends a stream at CR LF, though the CR may be
   * its last byte. `unfilter` knows the length, and drops the CR if it is not.
   */
  private withLastReturn(stream: lib.PDFRawStream): lib.PDFRawStream {
    if (!(stream.dict.get(lib.PDFName.of('Length')) instanceof lib.PDFRef)) return stream;
    const end = this.bytes.offset() - 'endstream'.length;
    if (this.bytes.peekAt(end - 2) !== 0x0d || this.bytes.peekAt(end - 1) !== 0x0a) return stream;
    return lib.PDFRawStream.of(stream.dict, Buffer.concat([stream.contents, Buffer.from('\r')]));
  }
}

let parsing: Promise<unknown> = Promise.resolve();

/**
 * The parser prints a warning for a very large number, which is valid, and has no option against
 * that. It never yields to the event loop, so only its own warnings are held back.
 */
export function parse(bytes: Uint8Array, decode: Decode): Promise<lib.PDFContext> {
  const parsed = parsing.then(async () => {
    const { warn } = console;
    console.warn = () => undefined;
    const parser = new BoundedParser(bytes, decode);
    try {
      return await parser.parseDocument();
    } catch (error) {
      throw parser.failure ?? error;
    } finally {
      console.warn = warn;
    }
  });
  parsing = Promise.allSettled([parsed]).then(() => undefined);
  return parsed;
}
