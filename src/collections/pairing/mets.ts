import { StringDecoder } from 'node:string_decoder';
import { SaxesParser } from 'saxes';
import { InputError } from '../../errors';
import { fileBytes } from '../../io/bytes';
import { decodeXml } from '../../io/encoding';

/** A file of a METS document's `fileSec`. */
export interface MetsFile {
  /** Its `fileGrp`'s USE, such as `original`. */
  readonly use: string;
  readonly group?: string;
  readonly href: string;
  readonly line: number;
}

/** Streams the document, since that of a large AIP has gigabytes of PREMIS. */
export async function* metsFiles(path: string): AsyncIterable<MetsFile> {
  const parser = new SaxesParser({ xmlns: true });
  const open: { name: string; use?: string; group?: string }[] = [];
  const files: MetsFile[] = [];
  parser.on('error', ({ message }) => {
    const reason = `is not well-formed XML: ${message.replace(/^\d+:\d+: /, '')}`;
    throw new InputError(reason, { document: path, line: parser.line });
  });
  parser.on('opentag', ({ local: name, attributes }) => {
    const value = (wanted: string): string | undefined =>
      Object.values(attributes).find(({ local }) => local === wanted)?.value;
    const parent = open.at(-1);
    if (!parent && name !== 'mets') throw new InputError('is not METS', { document: path });
    if (name === 'FLocat' && open[1]?.name === 'fileSec') {
      const { use = '', group } = parent ?? {};
      files.push({ use, group, href: value('href') ?? '', line: parser.line });
    }
    open.push({ name, use: value('USE') ?? parent?.use, group: value('GROUPID') });
  });
  parser.on('closetag', () => open.pop());
  const decoder = new StringDecoder();
  for (const chunk of (await decodeXml(fileBytes(path))).chunks) {
    parser.write(decoder.write(chunk));
    yield* files.splice(0);
  }
  parser.close();
}
