import { InputError, quoted } from '../errors';
import type { Limits } from '../limits';
import { parseMediaType } from '../soap/media-type';
import { partsOf, type Part } from '../soap/multipart';
import type { Bytes } from '../io/bytes';
import type { Form } from './page';

/** Text is held whole in memory, as a file is not. */
const LONGEST_TEXT = 16 * 1024 * 1024;

/** Reads multipart/form-data. Each file is a stretch of the body and not a copy. */
export function readForm(body: Bytes, contentType: string, limits: Limits): Form {
  const fields = partsOf(body, parseMediaType(contentType), limits).map((part) => ({
    name: parameterOf(part, 'name'),
    file: parameterOf(part, 'filename'),
    bytes: part.bytes,
  }));
  return {
    text(name) {
      const bytes = fields.find((field) => field.name === name && field.file === undefined)?.bytes;
      if (bytes && bytes.size > LONGEST_TEXT) {
        throw new InputError(`the field ${quoted(name)} is too long`, { document: 'request' });
      }
      return bytes?.read(0, bytes.size).toString().trim() || undefined;
    },
    // An input with no file chosen is sent too, without a file name.
    files: (wanted) =>
      fields.flatMap(({ name, file, bytes }) =>
        name === wanted && file ? [{ name: file, bytes }] : [],
      ),
  };
}

/** As HTML has it: UTF-8, with quotes and line ends as %XX, and a backslash that escapes nothing. */
function parameterOf({ headers }: Part, wanted: string): string | undefined {
  const header = Buffer.from(headers.get('content-disposition') ?? '', 'latin1').toString();
  const found = [...header.matchAll(/;\s*([\w*-]+)\s*=\s*(?:"([^"]*)"|([^;\s]*))/g)].find(
    ([, name]) => name.toLowerCase() === wanted,
  );
  return (found?.[2] ?? found?.[3])?.replace(/%(22|0D|0A)/g, decodeURIComponent);
}
