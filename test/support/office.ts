import { crc32, deflateRawSync } from 'node:zlib';

/** A ZIP archive of `{ name: content }`, or of `[name, content]` pairs. */
export function zip(files, { flags = 0 } = {}) {
  const [body, directory] = [[], []];
  let offset = 0;
  for (const [name, content] of Array.isArray(files) ? files : Object.entries(files)) {
    const [path, bytes] = [Buffer.from(name), Buffer.from(content)];
    const stored = name === 'mimetype';
    const data = stored ? bytes : deflateRawSync(bytes);
    const shared = Buffer.alloc(26);
    shared.writeUInt16LE(20, 0);
    shared.writeUInt16LE(flags, 2);
    shared.writeUInt16LE(stored ? 0 : 8, 4);
    shared.writeUInt32LE(crc32(bytes), 10);
    shared.writeUInt32LE(data.length, 14);
    shared.writeUInt32LE(bytes.length, 18);
    shared.writeUInt16LE(path.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    body.push(Buffer.from('PK\x03\x04'), shared, path, data);
    directory.push(Buffer.from('PK\x01\x02\x14\0'), shared, place, path);
    offset += 30 + path.length + data.length;
  }
  const end = Buffer.concat([Buffer.from('PK\x05\x06'), Buffer.alloc(18)]);
  end.writeUInt16LE(directory.length / 4, 8);
  end.writeUInt16LE(directory.length / 4, 10);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...body, ...directory, end]);
}

const OOXML = 'http://schemas.openxmlformats.org';

export const run = (text, properties = '') =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;

/**
 * A DOCX. `parts` gives the content of styles, numbering, footnotes or comments, and `files` any
 * others. `links` are more relationships, as `{ id: [type, target] }`.
 */
export function docx(body, { parts = {}, files = {}, links = {}, strict = false } = {}) {
  const base = (name, tail) =>
    strict ? `http://purl.oclc.org/ooxml/${name}/${tail}` : `${OOXML}/${name}/2006/${tail}`;
  const r = base('officeDocument', 'relationships');
  const part = (root, content) =>
    `<w:${root} xmlns:w="${base('wordprocessingml', 'main')}" xmlns:r="${r}"
      xmlns:v="urn:schemas-microsoft-com:vml" xmlns:mc="${OOXML}/markup-compatibility/2006"
      >${content}</w:${root}>`;
  const rels = (entries) =>
    `<Relationships xmlns="${OOXML}/package/2006/relationships">${entries
      .map(([id, [type, target]]) => {
        const mode = target.includes(':') ? 'TargetMode="External"' : '';
        return `<Relationship Id="${id}" Type="${r}/${type}" Target="${target}" ${mode}/>`;
      })
      .join('')}</Relationships>`;
  const names = Object.keys(parts);
  const override = (name, type = name) => `<Override PartName="/word/${name}.xml"
    ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${type}+xml"/>`;
  return zip({
    '[Content_Types].xml': `<Types xmlns="${OOXML}/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      ${override('document', 'document.main')}${names.map((name) => override(name)).join('')}</Types>`,
    '_rels/.rels': rels([['main', ['officeDocument', 'word/document.xml']]]),
    'word/document.xml': part('document', `<w:body>${body}</w:body>`),
    'word/_rels/document.xml.rels': rels([
      ...names.map((name) => [name, [name, `${name}.xml`]]),
      ...Object.entries(links),
    ]),
    ...Object.fromEntries(names.map((name) => [`word/${name}.xml`, part(name, parts[name])])),
    ...files,
  });
}

/** An ODT. `styles` are its automatic styles, and `manifest` more entries of its manifest. */
export function odt(body, { styles = '', files = {}, manifest = '' } = {}) {
  const type = 'application/vnd.oasis.opendocument.text';
  const odf = (prefix, name = prefix) =>
    `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`;
  const spaces = ['office', 'text', 'style', 'table'].map((name) => odf(name)).join(' ');
  return zip({
    mimetype: type,
    'content.xml': `<office:document-content ${spaces} ${odf('draw', 'drawing')}
      ${odf('fo', 'xsl-fo-compatible')} xmlns:xlink="http://www.w3.org/1999/xlink"
      office:version="1.2"><office:automatic-styles>${styles}</office:automatic-styles>
      <office:body><office:text>${body}</office:text></office:body></office:document-content>`,
    'META-INF/manifest.xml': `<m:manifest ${odf('m', 'manifest')} m:version="1.2">
      <m:file-entry m:full-path="/" m:media-type="${type}"/>
      <m:file-entry m:full-path="content.xml" m:media-type="text/xml"/>${manifest}</m:manifest>`,
    ...files,
  });
}
