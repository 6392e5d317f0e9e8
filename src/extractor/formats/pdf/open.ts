import * as lib from '@cantoo/pdf-lib';
import { InputError, messageOf } from '../../../errors';
import { LimitError } from '../../../limits';
import { refuseIfExhausted } from '../../exhaustion';
import type { SourceFile } from '../../source-file';
import { checkDepth, Dict, dictOf, type Item } from './objects';
import { parse } from './parser';
import { streamBytes } from './streams';

const ENCRYPTED = 'the PDF is encrypted: decrypt it first';

/** Parses the whole file, and gives its catalogue and its Info dictionary. */
export async function openPdf(file: SourceFile): Promise<{ catalog: Dict; info: Dict }> {
  const bytes = file.whole();
  // After the last marker, an object can only be the start of an update that was cut off.
  const end = bytes.lastIndexOf('%%EOF');
  if (end < 0 || /\d\s+\d+\s+obj|xref/.test(bytes.toString('latin1', end, end + 4096))) {
    throw file.fault('the file ends early: the PDF does not end with %%EOF');
  }
  let context: lib.PDFContext;
  try {
    context = await parse(bytes.subarray(0, end + 5), (stream, soFar) => {
      const objects = streamBytes(dictOf(converter(soFar, file)(stream)), file);
      file.claim('maxDecodedBytes', objects.length);
      return objects;
    });
  } catch (error) {
    refuseIfExhausted(error, file.name);
    if (bytes.includes('/Encrypt')) throw file.fault(ENCRYPTED);
    throw error instanceof InputError ? error : file.fault(`damaged PDF: ${messageOf(error)}`);
  }
  if (context.trailerInfo.Encrypt) throw file.fault(ENCRYPTED);
  const convert = converter(context, file);
  const catalog = dictOf(convert(context.trailerInfo.Root));
  if (!catalog.get('Pages')) throw file.fault('damaged PDF: it has no catalogue of pages');
  return { catalog, info: dictOf(convert(context.trailerInfo.Info)) };
}

function converter(context: lib.PDFContext, file: SourceFile): (object?: lib.PDFObject) => Item {
  const known = new Map<lib.PDFObject, Dict>();

  // Arrays are written out, and may hold themselves or each other many times over.
  function convert(object: lib.PDFObject | undefined, depth = 0, seen = { items: 0 }): Item {
    checkDepth(depth, file);
    if (++seen.items > file.limits.maxNodes) {
      throw new LimitError('maxNodes', file.limits, { document: file.name });
    }
    if (object instanceof lib.PDFRef) {
      const target = context.lookup(object);
      if (!target) throw file.fault(`damaged PDF: object ${object.objectNumber} is missing`);
      return convert(target, depth + 1, seen);
    }
    if (object instanceof lib.PDFNumber) return object.asNumber();
    if (object instanceof lib.PDFBool) return object.asBoolean();
    if (object instanceof lib.PDFName) return object.decodeText();
    if (object instanceof lib.PDFArray)
      return object.asArray().map((each) => convert(each, depth + 1, seen));
    if (object instanceof lib.PDFString || object instanceof lib.PDFHexString) {
      return Buffer.from(object.asBytes());
    }
    const stream = object instanceof lib.PDFRawStream ? object : undefined;
    const source = stream?.dict ?? object;
    if (!(source instanceof lib.PDFDict)) return undefined;
    let dict = known.get(source);
    if (!dict) {
      const entries = new Map(source.entries().map(([key, value]) => [key.decodeText(), value]));
      dict = new Dict([...entries.keys()], (key) => convert(entries.get(key)), stream?.contents);
      known.set(source, dict);
    }
    return dict;
  }

  return convert;
}
