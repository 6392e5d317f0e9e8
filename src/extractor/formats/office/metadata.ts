import type { XmlElement } from '../../../xml/element';
import { mergeFields, type Fields } from '../../fields';
import { at, attribute } from './markup';

type Names = Readonly<Record<string, string>>;

const DUBLIN_CORE: Names = {
  title: 'documentTitle',
  subject: 'documentSubject',
  description: 'comment',
  language: 'documentLanguage',
  rights: 'copyrightNote',
};

const DOCX: Names = {
  ...DUBLIN_CORE,
  creator: 'artist',
  keywords: 'keywords',
  created: 'documentCreationDate',
  modified: 'documentModificationDate',
  Application: 'creationSoftware',
};

const ODT: Names = {
  ...DUBLIN_CORE,
  'initial-creator': 'artist',
  keyword: 'keywords',
  'creation-date': 'documentCreationDate',
  date: 'documentModificationDate',
  generator: 'creationSoftware',
};

/** Counts and settings that the program works out afresh at each saving. */
const VOLATILE = new Set(
  `Template TotalTime Pages Words Characters CharactersWithSpaces Lines Paragraphs DocSecurity
  ScaleCrop HeadingPairs TitlesOfParts LinksUpToDate SharedDoc HyperlinksChanged HLinks AppVersion
  revision editing-cycles editing-duration document-statistic template`.split(/\s+/),
);

/** The entries of the core, extended and custom properties. */
export function docxMetadata(entries: readonly XmlElement[]): Fields {
  return mergeFields(...entries.map((entry) => fieldOf(entry, entry.name, DOCX)));
}

/** In ODF dc:creator is who saved last, and so the author only if no other is named. */
export function odtMetadata(entries: readonly XmlElement[]): Fields {
  const named = entries.some(({ name, text }) => name === 'initial-creator' && text.trim() !== '');
  const creator = named ? 'lastModifiedBy' : 'initial-creator';
  return mergeFields(
    ...entries.map((entry) => fieldOf(entry, entry.name === 'creator' ? creator : entry.name, ODT)),
  );
}

function fieldOf(entry: XmlElement, name: string, names: Names): Fields {
  const text = textOf(entry).normalize('NFC');
  const yesOrNo = at(entry, 'bool') ?? attribute(entry, 'value-type') === 'boolean';
  const value = yesOrNo && /^[01]$/.test(text) ? String(text === '1') : text;
  if (value === '' || VOLATILE.has(name)) return {};
  if (Object.hasOwn(names, name)) return { [names[name]]: value };
  return { metadataField: { name: attribute(entry, 'name') ?? name, value } };
}

function textOf({ text, children }: XmlElement): string {
  return [text, ...children.map(textOf)].join(' ').trim();
}
