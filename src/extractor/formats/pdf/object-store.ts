import type { Bytes } from '../../../io/bytes';
import type { SourceFile } from '../../source-file';
import { readCrossReference, type Place } from './cross-reference';
import { decrypterOf, type Decrypt, type ObjectId } from './encryption';
import { membersOf } from './object-streams';
import {
  checkCount,
  checkDepth,
  Dict,
  dictOf,
  Reference,
  referencesIn,
  type Item,
  type Written,
} from './objects';
import { parseAt } from './parser';
import { streamBytes } from './streams';

interface Loaded {
  readonly value: Written;
  /** Only for an object that stands by itself, and so may be encrypted. */
  readonly id?: ObjectId;
  /** The offset of a stream's data. */
  readonly data?: number;
}

/** An object, with its references followed and as it stands in the file. */
export interface StoredObject {
  readonly number: number;
  readonly item: Item;
  readonly written: Written;
}

/** Neighbours are mostly asked for together, so a few unpacked object streams are enough. */
const KEPT_OBJECT_STREAMS = 8;

/**
 * A PDF's objects, each read from the file when it is asked for. Only those that the
 * cross-reference table lists exist. Nothing is mended: an object out of its place is damage.
 */
export class ObjectStore {
  readonly trailer: Dict;
  /** The objects that the trailers refer to. */
  readonly roots: number[] = [];
  /** Where the latest update begins, or 0. */
  private readonly updateStart: number;
  private readonly places: ReadonlyMap<number, Place> = new Map();
  private readonly decrypt?: Decrypt;
  private readonly loaded = new Map<number, Loaded>();
  private readonly dicts = new WeakMap<object, Dict>();
  private readonly objectStreams = new Map<number, ReadonlyMap<number, () => Written>>();
  private readonly unpacking = new Set<number>();

  /** @param bytes From the header on, which is where offsets count from. */
  constructor(
    private readonly bytes: Bytes,
    tableOffset: number,
    private readonly file: SourceFile,
  ) {
    const trailerOf = (object: Loaded): Dict => {
      for (const number of referencesIn(object.value)) this.roots.push(number);
      return dictOf(this.itemOf(object));
    };
    const reader = {
      streamAt: (offset: number) => trailerOf(this.objectAt(offset)),
      dictionary: (value: Written) => trailerOf({ value }),
    };
    const { places, trailers, updateStart } = readCrossReference(bytes, tableOffset, reader, file);
    this.places = places;
    this.updateStart = updateStart;
    this.trailer = trailers.find(({ keys }) => keys.includes('Root')) ?? trailers[0];
    if (this.trailer.get('Encrypt')) this.decrypt = decrypterOf(this.trailer, file);
  }

  /** Every object in use, without keeping any. */
  *all(): Generator<StoredObject> {
    const rank = (place: Place): number => (typeof place === 'object' ? place.within : 0);
    for (const [number] of [...this.places].sort(([, a], [, b]) => rank(a) - rank(b))) {
      yield this.object(number);
    }
  }

  /** One object, without keeping it. */
  object(number: number): StoredObject {
    const loaded = this.loaded.get(number) ?? this.load(number);
    return { number, item: this.itemOf(loaded), written: loaded.value };
  }

  /** The number that a value is or refers to, if it is one. */
  numberOf(value: Written): number | undefined {
    const listed = value instanceof Reference && this.places.has(value.number);
    const found = listed ? this.load(value.number).value : value;
    return typeof found === 'number' ? found : undefined;
  }

  /** Whether an object was written before the latest update. */
  isOfEarlierRevision(number: number): boolean {
    const own = this.places.get(number);
    const place = typeof own === 'object' ? this.places.get(own.within) : own;
    return typeof place === 'number' && place < this.updateStart;
  }

  private load(number: number): Loaded {
    const place = this.places.get(number);
    if (place === 'free') return { value: undefined };
    if (typeof place === 'number') return this.objectAt(place, number);
    const read = place && this.objectStream(place.within).get(number);
    if (!read) throw this.file.fault(`damaged PDF: object ${number} is missing`);
    return { value: read() };
  }

  private kept(number: number): Loaded {
    const object = this.loaded.get(number) ?? this.load(number);
    this.loaded.set(number, object);
    return object;
  }

  private objectAt(offset: number, wanted?: number): Loaded {
    return parseAt(this.bytes, offset, this.file, (parser) => {
      const head = parser.next();
      const [number, generation] = head.values.map(Number);
      if (head.keyword !== 'obj' || head.values.length !== 2 || number !== (wanted ?? number)) {
        throw parser.fault(`${wanted ? `object ${wanted}` : 'the cross-reference table'} is not`);
      }
      const id = { number, generation };
      const { keyword, values } = parser.next();
      // Some programs leave out `endobj`, so that the next object or the table follows.
      if (/^(endobj|obj|xref)$/.test(keyword)) return { value: values[0], id };
      if (keyword !== 'stream') throw parser.fault(`object ${number} does not end`);
      return { value: values[0], id, data: offset + parser.nextLine() };
    });
  }

  private objectStream(number: number): ReadonlyMap<number, () => Written> {
    const { objectStreams, unpacking } = this;
    let members = objectStreams.get(number);
    if (!members) {
      if (unpacking.has(number)) throw this.file.fault('damaged PDF: objects nest without end');
      unpacking.add(number);
      try {
        members = this.unpack(number);
      } finally {
        unpacking.delete(number);
      }
    }
    objectStreams.delete(number);
    objectStreams.set(number, members);
    const [oldest] = objectStreams.keys();
    if (objectStreams.size > KEPT_OBJECT_STREAMS) objectStreams.delete(oldest);
    return members;
  }

  private unpack(number: number): Map<number, () => Written> {
    const stream = dictOf(this.itemOf(this.kept(number)));
    const bytes = streamBytes(stream, this.file);
    const { members, parserAt } = membersOf(stream, bytes, this.file, `object stream ${number}`);
    return new Map(
      members.map((each) => [each.number, () => parserAt(each.begin, each.end).next().values[0]]),
    );
  }

  /** Arrays are written out, and may hold themselves or each other many times over. */
  private itemOf(object: Loaded, depth = 0, seen = { items: 0 }): Item {
    checkDepth(depth, this.file);
    checkCount(++seen.items, this.file);
    const { value, id } = object;
    if (typeof value !== 'object') return value;
    if (value instanceof Reference) return this.itemOf(this.kept(value.number), depth + 1, seen);
    if (Buffer.isBuffer(value)) return id && this.decrypt ? this.decrypt(value, id) : value;
    if (Array.isArray(value)) {
      return value.map((each) => this.itemOf({ value: each, id }, depth + 1, seen));
    }
    const dict = this.dicts.get(value) ?? this.dictOf(value, object);
    this.dicts.set(value, dict);
    return dict;
  }

  private dictOf(entries: ReadonlyMap<string, Written>, { id, data }: Loaded): Dict {
    // A signature, and what says how the file is encrypted, are left as they are.
    const isPlain = (key: string): boolean =>
      key === 'Contents' ? entries.has('ByteRange') : entries.get('Filter') === 'Standard';
    const dict: Dict = new Dict(
      [...entries.keys()],
      (key) => this.itemOf({ value: entries.get(key), id: isPlain(key) ? undefined : id }),
      id && data !== undefined ? () => this.storedBytes(dict, id, data) : undefined,
    );
    return dict;
  }

  private storedBytes(stream: Dict, id: ObjectId, offset: number): Buffer {
    const length = stream.number('Length', -1);
    const fits = Number.isInteger(length) && length >= 0;
    const after = fits ? this.bytes.read(offset + length, 32).toString('latin1') : '';
    if (!/^[\0\s]*endstream/.test(after)) {
      throw this.file.fault(
        `damaged PDF: the stream of object ${id.number} does not end after its ${length} bytes`,
      );
    }
    const bytes = this.bytes.read(offset, length);
    return this.decrypt?.(bytes, id, stream) ?? bytes;
  }
}
