/** What an XML part holds that is no part of its markup's meaning. */
import type { XmlElement } from '../../../xml/element';
import { otherData, type Digest } from '../../fields';
import { couldHoldContent, isRemark } from '../../slack';

const REMARK = /<!\[CDATA\[[^]*?\]\]>|(<!--[^]*?-->|<\?(?!xml\s)[^]*?\?>)/g;
/** The vocabularies whose elements hold no text, but for a few. */
const TEXTLESS =
  /wordprocessingml|openxmlformats\.org\/package\/2006\/(rel|content)|:(office|style|table|manifest):1/;
const WITH_TEXT = /^(t|delText|instrText|delInstrText|binary-data|script)$/;

/** @param bytes The well-formed document whose tree `root` is. */
export function unreadIn(name: string, bytes: Buffer, root: XmlElement): Digest[] {
  // Without its zeros, the markup of UTF-16 reads as ASCII.
  const remarks = bytes.toString('latin1').replaceAll('\0', '').matchAll(REMARK);
  const comments = Buffer.from(Array.from(remarks, ([, each = '']) => each).join(''), 'latin1');
  return Object.entries({
    'XML comments': isRemark(comments) ? Buffer.alloc(0) : comments,
    'stray text': Buffer.from(strayText(root)),
  }).flatMap(([what, found]) =>
    couldHoldContent([found]) ? otherData(`${what} in ${name}`, found) : [],
  );
}

function strayText({ name, namespace, text, children }: XmlElement): string {
  const isStray = /\S/.test(text) && TEXTLESS.test(namespace) && !WITH_TEXT.test(name);
  return (isStray ? text.replace(/\s+/g, ' ') : '') + children.map(strayText).join('');
}
