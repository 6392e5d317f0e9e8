import type { XmlElement } from '../../../xml/element';
import type { Found } from '../../reader';
import type { Container } from './container';
import { DocxNumbering } from './docx-numbering';
import {
  namedParts,
  referencesOf,
  relationshipsOf,
  targetsOf,
  type Relationships,
} from './docx-parts';
import { pageOf, runningOf, sectionsOf } from './docx-sections';
import { DocxStyles } from './docx-styles';
import { readStory, type Story, type WordDocument } from './docx-text';
import { all, at, attribute, integer } from './markup';
import { docxMetadata } from './metadata';
import { readRunning, RUNNING_ROLES } from './running';
import { colour } from './typography';

const STRICT = 'http://purl.oclc.org/ooxml/wordprocessingml/main';
const TRANSITIONAL = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
const VOLATILE =
  /\.rels$|^docProps\/thumbnail\.|\/printerSettings\/|\/(settings|webSettings|fontTable|stylesWithEffects|people|comments(Extended|Ids|Extensible))\d*\.xml$/i;
const EMBEDDED = /\/embeddings\/|\/vbaProject\.bin$|chunk[^/]*$/i;
const EMPTY_BIBLIOGRAPHY =
  /^\s*(<\?xml[^>]*>\s*)?<(\w+:)?Sources(?=[^<>]*\/bibliography["'])[^<>]*>\s*(<\/(\w+:)?Sources>\s*)?$/;
const RUNNING_REFERENCES = ['headerReference', 'footerReference'];
const NOTES = ['footnote', 'endnote'] as const;

interface Note extends Story {
  readonly role: (typeof NOTES)[number];
  number?: string;
}

/** Reads a package whose main part is a Word document. Undefined for any other package. */
export async function readDocx(container: Container): Promise<Found | undefined> {
  const top = await relationshipsOf(container, '');
  const [name] = targetsOf(top, 'officeDocument');
  if (!name?.endsWith('.xml')) return undefined;
  const root = await container.xml(name);
  if (root.namespace !== STRICT && root.namespace !== TRANSITIONAL) return undefined;
  if (all(root, 'body').length !== 1) throw container.file.fault('a DOCX must have one body');
  const relationships = await relationshipsOf(container, name);
  await readText(container, { root, relationships });

  await passOverEmptyBibliography(container);

  const kinds = ['core-properties', 'extended-properties', 'custom-properties'];
  const entries: XmlElement[][] = [];
  for (const part of targetsOf(top, ...kinds, 'extendedProperties', 'customProperties')) {
    entries.push([...(await container.xml(part)).children]);
  }
  return container.finish({
    puid: puidOf(await container.xml('[Content_Types].xml'), name),
    version: root.namespace === STRICT ? 'Strict' : 'Transitional',
    fields: docxMetadata(entries.flat()),
    volatile: VOLATILE,
    named: await namedParts(container),
    embedded: EMBEDDED,
  });
}

/** Word adds a list of sources to most documents. With none in it, it only names a citation style. */
async function passOverEmptyBibliography(container: Container): Promise<void> {
  for (const name of container.zip.names.filter((each) =>
    /^customXml\/item\d+\.xml$/i.test(each),
  )) {
    const text = container.zip
      .read(name)
      .toString()
      .replace(/^\ufffd+|\0/g, '');
    if (!EMPTY_BIBLIOGRAPHY.test(text)) continue;
    container.read(name);
    for (const part of targetsOf(await relationshipsOf(container, name), 'customXmlProps')) {
      if (container.zip.has(part)) container.read(part);
    }
  }
}

function puidOf(types: XmlElement, main: string): string {
  const entry = types.children.find((each) => attribute(each, 'PartName') === `/${main}`);
  const type = attribute(entry, 'ContentType') ?? '';
  if (/macroEnabled/i.test(type)) return /template/i.test(type) ? 'fmt/599' : 'fmt/523';
  return /template/i.test(type) ? 'fmt/597' : 'fmt/412';
}

async function storyOf(container: Container, name: string): Promise<Story> {
  return { root: await container.xml(name), relationships: await relationshipsOf(container, name) };
}

/** The children of the part of one type, such as the comments. */
async function storiesIn(
  container: Container,
  from: Relationships,
  type: string,
): Promise<Story[]> {
  const [name] = targetsOf(from, `${type}s`);
  if (name === undefined) return [];
  const { root, relationships } = await storyOf(container, name);
  return all(root, type).map((each) => ({ root: each, relationships }));
}

async function readText(container: Container, { root, relationships }: Story): Promise<void> {
  const part = async (type: string): Promise<XmlElement | undefined> => {
    const [name] = targetsOf(relationships, type);
    return name === undefined ? undefined : container.xml(name);
  };
  const styles = new DocxStyles(await part('styles'), await part('theme'));
  const numbering = new DocxNumbering(container, await part('numbering'), styles);
  const settings = await part('settings');
  for (const variables of all(settings, 'docVars')) container.keep(variables, 'variables');
  const sections = sectionsOf(root);
  const { body } = container;
  const hasRunningText = sections.some((each) => all(each, ...RUNNING_REFERENCES).length > 0);
  const openSection = (sectionStart: number): (() => void) | undefined =>
    hasRunningText && sectionStart <= sections.length
      ? body.open({ sectionStart }, true)
      : undefined;
  let section = 1;
  let closeSection = openSection(section);
  const notes = new Map<string, Note>();
  for (const role of NOTES) {
    for (const story of await storiesIn(container, relationships, role)) {
      const key = `${role} ${attribute(story.root, 'id')}`;
      if (notes.has(key)) throw container.file.fault(`two ${role}s have the same id`);
      notes.set(key, { ...story, role });
    }
  }
  const comments = await storiesIn(container, relationships, 'comment');
  const called: Note[] = [];
  const counts = { footnote: 0, endnote: 0 };
  const document: WordDocument = {
    container,
    styles,
    numbering,
    page: () => pageOf(sections.at(section - 1) ?? sections.at(-1)),
    endSection(properties) {
      if (!properties || properties !== sections[section - 1]) return;
      closeSection?.();
      closeSection = openSection(++section);
    },
    callNote(reference) {
      const role = reference.name === 'footnoteReference' ? 'footnote' : 'endnote';
      const id = attribute(reference, 'id') ?? '';
      const note = notes.get(`${role} ${id}`);
      if (!note) throw container.missing(role, id);
      called.push(note);
      if (/^(1|true|on)$/.test(attribute(reference, 'customMarkFollows') ?? '')) return '';
      const setting = (name: string): XmlElement | undefined =>
        at(sections[0], `${role}Pr`, name) ?? at(settings, `${role}Pr`, name);
      const number = (integer(setting('numStart'), 'val') ?? 1) + counts[role]++;
      const usual = role === 'endnote' ? 'lowerRoman' : 'decimal';
      return (note.number = numbering.spell(number, setting('numFmt'), usual));
    },
  };

  const background = at(root, 'background');
  const groundColour = colour(attribute(background, 'color'));
  const white =
    !background?.children.length && /^(f{6}|auto)$/i.test(attribute(background, 'color') ?? '');
  const closeGround = groundColour && body.open({ groundColour });
  for (const child of root.children) {
    if (child.name === 'body') readStory(document, { root: child, relationships }, body);
    else if (child !== background || !white) container.keep(child);
  }
  closeGround?.();
  closeSection?.();
  for (const note of new Set([...called, ...notes.values()])) {
    readStory(document, note, body.side(note.role), note.number);
  }
  for (const role of RUNNING_ROLES) {
    const partOf = (reference: XmlElement): string | undefined =>
      referencesOf(container, relationships, reference).find(({ type }) => type === role)?.target;
    const names = sections
      .flatMap((each) => all(each, ...RUNNING_REFERENCES))
      .flatMap((reference) => partOf(reference) ?? []);
    const running = runningOf(role, sections, settings, partOf);
    await readRunning(body, role, running, new Set(names), async (name, out) =>
      readStory(document, await storyOf(container, name), out),
    );
  }
  for (const comment of comments) {
    const out = body.side('comment');
    const close = out.open({ commentAuthor: attribute(comment.root, 'author') || undefined });
    readStory(document, comment, out);
    close();
  }
}
