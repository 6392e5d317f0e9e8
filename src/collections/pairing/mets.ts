import { InputError } from '../../errors';
import { fileBytes } from '../../io/bytes';
import { startTags } from '../../xml/tags';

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
  const open: { name: string; use?: string; group?: string }[] = [];
  for await (const { name, line, depth, attribute } of startTags({
    name: path,
    bytes: fileBytes(path),
  })) {
    open.length = depth;
    const parent = open.at(-1);
    if (!parent && name !== 'mets') throw new InputError('is not METS', { document: path });
    if (name === 'FLocat' && open[1]?.name === 'fileSec') {
      const { use = '', group } = parent ?? {};
      yield { use, group, href: attribute('href') ?? '', line };
    }
    open.push({ name, use: attribute('USE') ?? parent?.use, group: attribute('GROUPID') });
  }
}
