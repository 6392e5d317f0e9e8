import { posix } from 'node:path';

/**
 * What a name's extension says that a file holds. It guides the pairing alone: a file is read by
 * its content. `notes` may be a work or may describe one; a `sidecar` is never a work.
 */
const EXTENSIONS = {
  picture:
    'tif tiff png jpg jpeg jpe jp2 j2k j2c jpf jpx jxl bmp dib gif webp avif heic tga psd pcx ' +
    'pct pict pbm pgm ppm pnm pam dpx exr dng cr2 nef arw orf raf',
  sound: 'wav wave bwf rf64 w64 aif aiff aifc flac au snd caf mp3 mp2 m4a aac ac3 ogg oga opus wma',
  video: 'mkv mov mp4 m4v avi mxf mpg mpeg webm wmv dv flv ogv',
  document: 'doc docx odt rtf wpd htm html xhtml md',
  pdf: 'pdf',
  mail: 'eml msg mbox mbx',
  notes: 'txt xml json csv tsv log yaml yml hocr alto cue srt vtt',
  sidecar: 'md5 sha1 sha256 sha512 sfv ffp framemd5 xmp tfw jgw pgw j2w',
};

export type FileKind = keyof typeof EXTENSIONS;

/** Different kinds between which a work is migrated, in either direction. */
const KINDRED: readonly (readonly FileKind[])[] = [
  ['picture', 'pdf'],
  ['document', 'pdf', 'notes', 'mail'],
];

const KINDS = new Map<string, FileKind>(
  Object.entries(EXTENSIONS).flatMap(([kind, extensions]) =>
    extensions.split(' ').map((extension) => [`.${extension}`, kind as FileKind] as const),
  ),
);

/** In lower case, with its dot. */
export function extensionOf(path: string): string {
  return posix.extname(path).toLowerCase();
}

export function kindOf(path: string): FileKind | undefined {
  return KINDS.get(extensionOf(path));
}

/** Whether a file of this name usually describes another. */
export function isSidecar(path: string): boolean {
  const kind = kindOf(path);
  return kind === 'notes' || kind === 'sidecar';
}

/** Whether one file could be the other's copy. An unknown extension could be anything. */
export function kindsFit(first: string, second: string): boolean {
  const [a, b] = [kindOf(first), kindOf(second)];
  if (a === 'sidecar' || b === 'sidecar') return extensionOf(first) === extensionOf(second);
  if (a === undefined || b === undefined || a === b) return true;
  return KINDRED.some((kinds) => kinds.includes(a) && kinds.includes(b));
}
