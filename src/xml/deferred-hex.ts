import { InputError } from '../errors';
import type { Bytes } from '../io/bytes';
import { bulkDecoder } from './bulk-decoders';
import { BulkScanner } from './bulk-scanner';
import type { DeferredBytes } from './element';

/** Where some of an element's character data lies. Comments cut it into several. */
export interface Stretch {
  readonly start: number;
  end: number;
}

/** Hex that the parser has found sound and `size` bytes long, decoded from its document. */
export function deferredHex(
  document: { readonly name: string; readonly bytes: Bytes },
  stretches: readonly Stretch[],
  size: number,
): DeferredBytes {
  const changed = (): InputError =>
    new InputError('the file changed while it was read', { document: document.name });
  return {
    size,
    *chunks() {
      const decoder = bulkDecoder('hex', Buffer.alloc(0), 0);
      const scanner = new BulkScanner(decoder);
      let given = 0;
      for (const { start, end } of stretches) {
        let rest = Buffer.alloc(0);
        for (const next of document.bytes.slice(start, end).chunks()) {
          const chunk = rest.length > 0 ? Buffer.concat([rest, next]) : next;
          decoder.restart(chunk.length);
          const { at, markup } = scanner.scan(chunk, 0);
          rest = Buffer.from(chunk.subarray(at));
          given += decoder.end;
          if (markup || decoder.fault || given > size) throw changed();
          yield decoder.decoded();
        }
      }
      if (given < size) throw changed();
    },
  };
}
