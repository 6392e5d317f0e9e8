import { isUtf8 } from 'node:buffer';
import { mergeFields, type Fields } from '../../fields';
import { BEST_DEFLATE_RATIO, inflateWithin } from '../../inflate';
import { couldHoldContent } from '../../slack';
import type { SourceFile } from '../../source-file';

const SHARED_NAMES = new Map([
  ['title', 'documentTitle'],
  ['author', 'artist'],
  ['description', 'imageDescription'],
  ['copyright', 'copyrightNote'],
  ['creation time', 'documentCreationDate'],
  ['software', 'creationSoftware'],
  ['comment', 'comment'],
]);

/** A text or profile that inflates to more than this is kept by its digest. */
const LONGEST = 64 * 1024 * 1024;

/** The data after a compression method byte. Undefined if it is damaged, or more follows it. */
export function inflated(data: Buffer, file: SourceFile): Buffer | undefined {
  if (data[0] !== 0) return undefined;
  let end = data.length;
  const onEnd = (taken: number): void => void (end = 1 + taken);
  const result = inflateWithin(data.subarray(1), LONGEST, file, { onEnd }).bytes;
  const cost = result?.length ?? Math.min(LONGEST, data.length * BEST_DEFLATE_RATIO);
  file.claim('maxInflatedBytes', cost);
  file.claim('maxDecodedBytes', cost);
  return couldHoldContent([data.subarray(end)]) ? undefined : result;
}

/** The bytes before and after the first zero byte. */
export function splitAtZero(data: Buffer): [Buffer, Buffer] | [] {
  const end = data.indexOf(0);
  return end < 0 ? [] : [data.subarray(0, end), data.subarray(end + 1)];
}

/** The fields of a tEXt, zTXt or iTXt chunk. Undefined if it is damaged. */
export async function textFields(
  type: string,
  data: Buffer,
  file: SourceFile,
): Promise<Fields | undefined> {
  const [name, rest] = splitAtZero(data);
  if (!name || !rest) return undefined;
  const keyword = name.toString('latin1');
  if (type !== 'iTXt') {
    const text = type === 'zTXt' ? inflated(rest, file) : rest;
    return text && keywordFields(keyword, text, 'latin1', file);
  }
  const [language, afterLanguage] = splitAtZero(rest.subarray(2));
  const [translation, stored] = afterLanguage ? splitAtZero(afterLanguage) : [];
  if (!language || !translation || !stored || rest[0] > 1) return undefined;
  const text = rest[0] ? inflated(Buffer.concat([rest.subarray(1, 2), stored]), file) : stored;
  if (![language, translation, text].every((each) => each && isUtf8(each))) return undefined;
  const fields = text && (await keywordFields(keyword, text, 'utf8', file));
  const metadataField = Object.entries({ language, translation })
    .filter(([, value]) => value.length > 0)
    .map(([what, value]) => ({ name: `${keyword} (${what})`, value: value.toString() }));
  return fields && mergeFields(fields, { metadataField });
}

async function keywordFields(
  keyword: string,
  bytes: Buffer,
  encoding: BufferEncoding,
  file: SourceFile,
): Promise<Fields | undefined> {
  if (keyword === 'XML:com.adobe.xmp') return profileFields('xmp', bytes, file);
  const text = bytes.toString(encoding);
  const profile = /^Raw profile type (.+)$/.exec(keyword)?.[1].toLowerCase();
  if (profile) {
    // ImageMagick's layout: a name, a length, and lines of hexadecimal.
    const head = /^\n[^\n]{0,79}\n *(\d+)\n/.exec(text);
    if (!head) return undefined;
    const digits = text.slice(head[0].length).replace(/\s/g, '');
    const content = Buffer.from(digits, 'hex');
    const whole = content.length === Number(head[1]) && digits.length === content.length * 2;
    return whole ? profileFields(profile, content, file) : undefined;
  }
  const shared = SHARED_NAMES.get(keyword.toLowerCase());
  return {
    textualAnnotation: keyword,
    textData: text,
    ...(shared ? { [shared]: text } : { metadataField: { name: keyword, value: text } }),
  };
}

/** The fields of embedded metadata, by ImageMagick's name for its kind. */
export async function profileFields(
  kind: string,
  bytes: Buffer,
  file: SourceFile,
): Promise<Fields | undefined> {
  const starts = (text: string): boolean => bytes.toString('latin1', 0, text.length) === text;
  if (kind === 'exif' || (kind === 'app1' && starts('Exif\0\0'))) {
    const { exifFields } = await import('../../metadata/exif.js');
    return exifFields(bytes.subarray(starts('Exif\0\0') ? 6 : 0), file);
  }
  if (kind === '8bim' || (kind === 'iptc' && starts('8BIM'))) {
    return (await import('../../metadata/photoshop.js')).photoshopFields(bytes, file);
  }
  if (kind === 'iptc') return (await import('../../metadata/iptc.js')).iptcFields(bytes, file);
  if (kind === 'xmp') return (await import('../../metadata/xmp.js')).xmpFields(bytes, file);
  if (kind !== 'icc' && kind !== 'icm') return undefined;
  return (await import('../../metadata/icc.js')).iccFields(bytes, file);
}
