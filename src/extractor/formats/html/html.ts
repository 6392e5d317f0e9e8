import { mergeFields } from '../../fields';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { decodeAs, encodingName, settledText, type Decoded } from '../text/charset';
import { droppedFrom } from './dropped';
import { PageWalker, type Page } from './page';
import { parseTree } from './tree';

/** What a DOCTYPE says, with the PUID and version that it means. */
const VERSIONS: readonly (readonly [RegExp, string, string])[] = [
  [/XHTML 1\.0/i, 'fmt/102', '1.0'],
  [/XHTML 1\.1/i, 'fmt/103', '1.1'],
  [/ HTML 4\.01/i, 'fmt/100', '4.01'],
  [/ HTML 4\.0/i, 'fmt/99', '4.0'],
  [/ HTML 3\.2/i, 'fmt/98', '3.2'],
  [/ HTML 2\.0/i, 'fmt/97', '2.0'],
  [/^<!doctype\s+html\s*>/i, 'fmt/471', '5'],
];

/** Reads HTML or XHTML. Nothing that it refers to is fetched. */
export async function readHtml(bytes: Buffer, first: Decoded, file: SourceFile): Promise<Found> {
  const { text, encoding, guess } = await settledText(bytes, decodeHtml(bytes, first, file), file);
  const { content, fields, pictures } = await parsePage(text, 1, file);
  const doctype = /<!doctype[^>]{0,300}>/i.exec(text)?.[0] ?? '';
  const [, puid = 'fmt/96', version] = VERSIONS.find(([words]) => words.test(doctype)) ?? [];
  const page = { content, fields: mergeFields(fields, { characterEncoding: encoding }) };
  return { puid, version, guess, parts: [page, ...pictures] };
}

/** A byte order mark outranks a declaration, and a declaration outranks the guess. */
export function decodeHtml(bytes: Buffer, guess: Decoded, file: SourceFile): Decoded {
  if (guess.certain) return guess;
  const markup = guess.text.replace(/<!--[^]*?(-->|$)/g, '').split(/<body/i, 1)[0];
  const label = /(?:^\s*<\?xml[^<>]*encoding|<meta\s[^<>]*charset)\s*=\s*["']?([^\s"';/>]+)/i.exec(
    markup,
  )?.[1];
  if (label === undefined) return guess;
  const encoding = encodingName(label, file);
  // A declaration that could be read byte by byte is not in UTF-16 or UTF-32.
  if (/^utf-(16|32)/.test(encoding)) return guess;
  return { text: decodeAs(bytes, encoding, file), encoding, certain: true };
}

/** @param nextPart The index in the file that the page's first picture gets. */
export async function parsePage(text: string, nextPart: number, file: SourceFile): Promise<Page> {
  const walker = new PageWalker(nextPart, file);
  const { nodes, source } = parseTree(text, file);
  await walker.walk(nodes);
  const page = walker.page();
  return { ...page, fields: mergeFields(page.fields, { otherData: droppedFrom(source, nodes) }) };
}
