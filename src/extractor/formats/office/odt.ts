import { quoted } from '../../../errors';
import { mergeFields } from '../../fields';
import type { Found } from '../../reader';
import type { Container } from './container';
import { all, at, attribute, below } from './markup';
import { odtMetadata } from './metadata';
import { formulasOf } from './odt-equation';
import { OdtLists } from './odt-lists';
import { OdtSections } from './odt-sections';
import { OdtStyles } from './odt-styles';
import { readContent, type Flow } from './odt-text';
import { readRunning, RUNNING_ROLES } from './running';

const PUIDS = new Map([
  ['1.0', 'fmt/136'],
  ['1.1', 'fmt/290'],
  ['1.2', 'fmt/291'],
  ['1.3', 'fmt/1756'],
  ['1.4', 'fmt/2044'],
]);
const VOLATILE =
  /^(Thumbnails|Configurations2|ObjectReplacements)\/|^(layout-cache|manifest\.rdf)$|(^|\/)settings\.xml$|^Basic\/.*script-l[bc]\.xml$/;
const NAMED_BY_THE_STANDARD = ['settings.xml', 'manifest.rdf', 'Thumbnails/thumbnail.png'];
const EMBEDDED = /^(Object ?\d|Basic\/|Scripts\/|Media\/)/;

export async function readOdt(container: Container): Promise<Found> {
  const { file, body: out } = container;
  const manifest = await container.optionalXml('META-INF/manifest.xml');
  if (below(manifest, 'encryption-data').length > 0) {
    throw file.unsupported('the ODT is encrypted: save it without a password');
  }
  const listed = all(manifest, 'file-entry').map((entry) => attribute(entry, 'full-path') ?? '');
  for (const name of listed) {
    const needed = /^(styles|meta)\.xml$/.test(name);
    if (needed && !container.zip.has(name)) throw container.missing('part', name);
  }
  const content = await container.xml('content.xml');
  const text = at(content, 'body', 'text');
  if (!text)
    throw file.unsupported('is no text document: of OpenDocument files only ODT can be read');
  const version = attribute(content, 'version');
  const puid = PUIDS.get(version ?? '1.1');
  if (!puid)
    throw file.unsupported(`OpenDocument version ${quoted(version ?? '')} is not supported`);
  const shared = await container.optionalXml('styles.xml');

  const styles = new OdtStyles(shared, content);
  const lists = new OdtLists(container);
  const sections = new OdtSections(shared, out);
  const formulas = await formulasOf(container, [text, shared]);
  const page: Flow['page'] = () => sections.page();
  const flow: Flow = { container, styles, lists, insertions: new Map(), formulas, page, out };
  readContent(text, { ...flow, sections });
  sections.end();
  const margins = { ...flow, styles: new OdtStyles(shared, shared) };
  const onPages = all(at(shared, 'master-styles'), 'master-page').flatMap((page) => page.children);
  for (const role of RUNNING_ROLES) {
    const stories = onPages.filter(({ name }) => name.startsWith(role));
    await readRunning(out, role, sections.running(role), stories, (story, side) =>
      readContent(story, { ...margins, out: side }),
    );
  }
  for (const child of onPages.filter(({ name }) => !/^(header|footer)/.test(name))) {
    if (child.name !== 'forms' || child.children.length > 0) container.keep(child);
  }
  for (const { close } of flow.insertions.values()) close?.();
  for (const script of at(content, 'scripts')?.children ?? []) container.keep(script);

  const meta = odtMetadata(at(await container.optionalXml('meta.xml'), 'meta')?.children ?? []);
  const usual = at(styles.line('paragraph', undefined).at(-1), 'text-properties');
  const language = ['language', 'country'].flatMap((name) => attribute(usual, name) ?? []);
  const fields = mergeFields(meta, {
    metadataField:
      language.length > 0 ? { name: 'default language', value: language.join('-') } : undefined,
  });
  const named = new Set([...listed, ...NAMED_BY_THE_STANDARD]);
  return container.finish({ puid, version, fields, volatile: VOLATILE, named, embedded: EMBEDDED });
}
