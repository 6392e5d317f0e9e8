import { isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { CsvError, parse, type Info } from 'csv-parse';
import iconv from 'iconv-lite';
import { InputError } from '../errors';
import type { Bytes } from './bytes';
import { decodeText } from './encoding';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A table in text, which can be read again with another separator. */
export interface Spreadsheet {
  /** What its `sep=` line names. */
  readonly separator?: string;
  /** The rows that are not blank. */
  rows(separator: string): AsyncIterable<Row>;
}

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Keeps every byte, for `decodeCell`. */
const UNDECIDED = 'latin1';

const LINE_END = /\r\n?|\n/g;

export async function openSpreadsheet(name: string, whole: Bytes): Promise<Spreadsheet> {
  const start = whole.read(0, 4).toString('hex');
  if (start === '504b0304' || start === 'd0cf11e0') {
    throw new InputError('is a workbook: save it as CSV', { document: name });
  }
  const [mark, marked] = BYTE_ORDER_MARKS.find(([hex]) => start.startsWith(hex)) ?? [''];
  const bytes = whole.slice(mark.length / 2, whole.size);
  const encoding = marked ?? (await encodingOf(bytes));
  if (encoding === UNDECIDED && bytes.read(0, 256).includes(0)) {
    throw new InputError('is binary data, not CSV', { document: name });
  }

  async function* rows(separator: string, skipped: number): AsyncIterable<Row> {
    const parser = parse({
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      trim: separator !== '\t',
    });
    const { chunks } = await decodeText(bytes, encoding);
    // A failure reaches the loop below through the parser.
    pipeline(Readable.from(pieces(chunks)), parser, () => undefined);
    let line = 1;
    try {
      for await (const record of parser as AsyncIterable<string[]>) {
        const cells = encoding === UNDECIDED ? record.map(decodeCell) : record;
        if (line > skipped && cells.some((cell) => cell.trim() !== '')) yield { line, cells };
        line += 1 + (cells.join().match(LINE_END)?.length ?? 0);
      }
    } catch (error) {
      if (error instanceof InputError) throw new InputError(error.reason, { document: name });
      if (!(error instanceof CsvError)) throw error;
      const { records, lines } = error as unknown as Info;
      const open = error.code === 'CSV_QUOTE_NOT_CLOSED';
      throw new InputError(open ? 'a quote is never closed' : 'a quote is out of place', {
        document: name,
        line: open ? Math.max(line, records + 1) : lines,
      });
    }
  }

  let separator: string | undefined;
  const head = await decodeText(bytes.slice(0, 32), marked ?? encoding.replace('utf-8', 'latin1'));
  try {
    const [first = ''] = head.chunks;
    separator = /^"?sep=([^\r\n])/i.exec(first.toString())?.[1];
  } catch {
    // Not text at all: reading the rows says so.
  }
  return { separator, rows: (chosen) => rows(chosen, separator === undefined ? 0 : 1) };
}

/** Copies, since a chunk's memory is used again, and small, since each is parsed in one go. */
function* pieces(chunks: Iterable<Buffer>): Iterable<Buffer> {
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += 4096)
      yield Buffer.from(chunk.subarray(at, at + 4096));
  }
}

async function encodingOf(bytes: Bytes): Promise<string> {
  const zero = bytes.read(0, 2).indexOf(0);
  if (zero >= 0) return zero % 2 === 1 ? 'utf-16le' : 'utf-16be';
  try {
    for (const chunk of (await decodeText(bytes, 'utf-8')).chunks) void chunk;
    return 'utf-8';
  } catch {
    return UNDECIDED;
  }
}

/** Rows pasted together from two programs may differ in their encoding. */
function decodeCell(cell: string): string {
  const bytes = Buffer.from(cell, UNDECIDED);
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
}
