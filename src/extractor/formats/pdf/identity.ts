import { valuesWith, type Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import type { Dict } from './objects';

const VERSION_PUIDS = new Map([
  ...[0, 1, 2, 3, 4, 5, 6].map((minor): [string, string] => [`1.${minor}`, `fmt/${14 + minor}`]),
  ['1.7', 'fmt/276'],
  ['2.0', 'fmt/1129'],
]);

/** PDF/A, by part and conformance level. */
const ARCHIVAL_PUIDS = new Map([
  ['1a', 'fmt/95'],
  ['1b', 'fmt/354'],
  ...['2a', '2b', '2u', '3a', '3b', '3u'].map((level, at): [string, string] => [
    level,
    `fmt/${476 + at}`,
  ]),
  ['4', 'fmt/1910'],
  ['4e', 'fmt/1911'],
  ['4f', 'fmt/1912'],
]);

/** PDF/X, by GTS_PDFXConformance or GTS_PDFXVersion. */
const EXCHANGE_PUIDS = new Map([
  ['CGATS.12/1-1999', 'fmt/144'],
  ['PDF/X-1:2001', 'fmt/145'],
  ['PDF/X-1a:2001', 'fmt/157'],
  ['PDF/X-1a:2003', 'fmt/146'],
  ['PDF/X-2:2003', 'fmt/147'],
  ['PDF/X-3:2002', 'fmt/158'],
  ['PDF/X-3:2003', 'fmt/148'],
  ['PDF/X-4', 'fmt/488'],
  ['PDF/X-4p', 'fmt/489'],
  ['PDF/X-5g', 'fmt/490'],
  ['PDF/X-5pg', 'fmt/491'],
  ['PDF/X-5n', 'fmt/492'],
]);

/** The PUID is that of a claim to PDF/A, else of one to PDF/X, else of the version. */
export function identityOf(
  catalog: Dict,
  fields: Fields,
  file: SourceFile,
): { puid: string; version: string } {
  const header = /%PDF-(\d\.\d)/.exec(file.bytes.read(0, 4096).toString('latin1'))?.[1] ?? '';
  const version = [header, catalog.text('Version') ?? ''].sort()[1];
  const entries = [fields.xmp_Metadata, fields.metadataField].flatMap((field) =>
    valuesWith(field, 'value'),
  );
  const stated = (key: RegExp): string =>
    entries.find(({ name }) => key.test(name))?.value.trim() ?? '';
  const level = stated(/^pdfaid:part$/) + stated(/^pdfaid:conformance$/);
  const puid =
    ARCHIVAL_PUIDS.get(level.toLowerCase()) ??
    EXCHANGE_PUIDS.get(stated(/^(\{[^}]*\})?GTS_PDFXConformance$/)) ??
    EXCHANGE_PUIDS.get(stated(/^(\{[^}]*\})?GTS_PDFXVersion$/)) ??
    VERSION_PUIDS.get(version);
  if (!puid) throw file.unsupported(`the PDF has the unknown version "${version}"`);
  return { puid, version };
}
