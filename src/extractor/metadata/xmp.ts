import { InputError } from '../../errors';
import { LimitError } from '../../limits';
import { asBuffer, memoryBytes } from '../../io/bytes';
import { qualifiedName, XML_NAMESPACE, type XmlElement } from '../../xml/element';
import { parseXml } from '../../xml/parse';
import { otherData, type Fields, type Named } from '../fields';
import { paddingFields } from '../slack';
import type { SourceFile } from '../source-file';
import { sorted } from '../values';
import { withoutPadding } from './stored-text';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const ADOBE = 'http://ns.adobe.com/';

/** A file may choose any prefix. A namespace that is not here is written out in braces. */
const PREFIXES = new Map(
  Object.entries({
    rdf: RDF,
    xml: XML_NAMESPACE,
    dc: 'http://purl.org/dc/elements/1.1/',
    dcterms: 'http://purl.org/dc/terms/',
    xmp: `${ADOBE}xap/1.0/`,
    xmpRights: `${ADOBE}xap/1.0/rights/`,
    xmpMM: `${ADOBE}xap/1.0/mm/`,
    xmpTPg: `${ADOBE}xap/1.0/t/pg/`,
    xmpGImg: `${ADOBE}xap/1.0/g/img/`,
    xmpDM: `${ADOBE}xmp/1.0/DynamicMedia/`,
    xmpNote: `${ADOBE}xmp/note/`,
    stEvt: `${ADOBE}xap/1.0/sType/ResourceEvent#`,
    stRef: `${ADOBE}xap/1.0/sType/ResourceRef#`,
    pdf: `${ADOBE}pdf/1.3/`,
    photoshop: `${ADOBE}photoshop/1.0/`,
    crs: `${ADOBE}camera-raw-settings/1.0/`,
    tiff: `${ADOBE}tiff/1.0/`,
    exif: `${ADOBE}exif/1.0/`,
    aux: `${ADOBE}exif/1.0/aux/`,
    exifEX: 'http://cipa.jp/exif/1.0/',
    pdfaid: 'http://www.aiim.org/pdfa/ns/id/',
    Iptc4xmpCore: 'http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/',
    Iptc4xmpExt: 'http://iptc.org/std/Iptc4xmpExt/2008-02-29/',
    plus: 'http://ns.useplus.org/ldf/xmp/1.0/',
    cc: 'http://creativecommons.org/ns#',
  }).map(([prefix, namespace]) => [namespace, prefix]),
);

const CONTAINERS = ['rdf:Seq', 'rdf:Bag', 'rdf:Alt'];
const ABOUT = ['rdf:about', 'about'];
/** Each entry repeats its path, so a small packet could otherwise fill the memory. */
const LONGEST_PATH = 2000;

/** One xmp_Metadata for each simple value, sorted. A packet that is not RDF is otherData. */
export async function xmpFields(bytes: Uint8Array, file: SourceFile): Promise<Fields> {
  const wide = bytes[0] === 0 || bytes[1] === 0 || bytes[0] >= 0xfe;
  const packet = wide ? bytes : withoutPadding(bytes);
  try {
    const document = { name: `${file.name} (XMP)`, bytes: memoryBytes(packet) };
    const root = await parseXml(document, { limits: file.limits });
    const graphs = /^x[am]pmeta$/.test(root.name) ? root.children : [root];
    if (graphs.every((graph) => nameOf(graph) === 'rdf:RDF')) {
      const nodes = graphs.flatMap(({ children }) => children);
      return {
        xmp_Metadata: sorted(nodes.flatMap((node) => entriesOf(node, ''))),
        ...paddingFields('the comments of XMP', asides(packet)),
      };
    }
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof LimitError) throw error;
  }
  return { otherData: otherData('damaged XMP', packet) };
}

/** The comments and processing instructions, which the parser drops, in any of XMP's encodings. */
function asides(packet: Uint8Array): Buffer {
  const text = asBuffer(packet).toString('latin1').replaceAll('\0', '');
  return Buffer.from(text.match(/<!--[^]*?(-->|$)|<\?[^]*?(\?>|$)/g)?.join('') ?? '', 'latin1');
}

function prefixed(name: string): string {
  const end = name.lastIndexOf('}');
  const prefix = PREFIXES.get(name.slice(1, end));
  return prefix ? `${prefix}:${name.slice(end + 1)}` : name;
}

function nameOf(element: XmlElement): string {
  return prefixed(qualifiedName(element));
}

/** RDF spells a structure in three ways, and a simple value in two: all give the same paths. */
function entriesOf(element: XmlElement, path: string): Named[] {
  if (path.length > LONGEST_PATH) throw new InputError('a name in the XMP is too long');
  const below = (name: string): string =>
    name === 'rdf:value' || name === 'rdf:resource' ? path : path ? `${path}/${name}` : name;
  const language = languageOf(element);
  const attributes = [...element.attributes].flatMap(([key, value]) => {
    const name = prefixed(key);
    const syntax = name === 'rdf:parseType' || (ABOUT.includes(name) && value === '');
    if (syntax || (name === 'xml:lang' && language)) return [];
    return [{ name, entry: { name: below(ABOUT.includes(name) ? ABOUT[0] : name), value } }];
  });
  const children = element.children.flatMap((child, index) => {
    const name = nameOf(child);
    if (name === 'rdf:li') return entriesOf(child, `${path}[${languageOf(child) ?? index + 1}]`);
    if (name === 'rdf:Bag') return bagEntries(child, path);
    const wrapper = name === 'rdf:Description' || CONTAINERS.includes(name);
    return entriesOf(child, wrapper ? path : below(name));
  });
  const simple =
    element.children.length === 0 &&
    attributes.every(({ name }) => name === 'xml:lang') &&
    !element.attributes.has(`{${RDF}}parseType`) &&
    (element.namespace !== RDF || element.name === 'li' || element.name === 'value');
  const own = simple || element.text.trim() !== '' ? [{ name: path, value: element.text }] : [];
  return [...own, ...attributes.map(({ entry }) => entry), ...children];
}

/** Simple items are marked as unordered. Structures are numbered in an order of their content. */
function bagEntries(bag: XmlElement, path: string): Named[] {
  const items = new Map<string, Named[]>();
  const entries = entriesOf(bag, path);
  for (const { name, value } of entries) {
    const [, place, member] = /^(\[\d+\])(.*)$/s.exec(name.slice(path.length)) ?? [];
    if (!place) return entries;
    const members = items.get(place) ?? [];
    members.push({ name: member, value });
    items.set(place, members);
  }
  if (entries.every(({ name }) => items.has(name.slice(path.length)))) {
    return entries.map((entry) => ({ ...entry, unordered: true }));
  }
  return [...items.values()]
    .map((members) => ({ members, content: JSON.stringify(sorted(members)) }))
    .sort((a, b) => Number(a.content > b.content) - Number(a.content < b.content))
    .flatMap(({ members }, n) =>
      members.map(({ name, value }) => ({ name: `${path}[${n + 1}]${name}`, value })),
    );
}

/** A translation is known by its language, not by its place in the list. */
function languageOf(item: XmlElement): string | undefined {
  return item.parent && nameOf(item.parent) === 'rdf:Alt'
    ? item.attributes.get(`{${XML_NAMESPACE}}lang`)?.toLowerCase()
    : undefined;
}
