import { crc32, deflateRawSync } from 'node:zlib';

/**
 * A ZIP archive of `{ name: content }`, or of `[name, content]` pairs. The options put bytes in
 * its spare places, and `entry` gives those for the entry of a name.
 */
export function zip(files, options = {}) {
  const {
    flags = 0,
    start = '',
    beforeDirectory = '',
    afterDirectory = '',
    comment = '',
  } = options;
  const [body, directory] = [[], []];
  let offset = 0;
  const write = (...pieces) => {
    for (const piece of pieces) offset += body[body.push(Buffer.from(piece)) - 1].length;
  };
  write(start);
  const entries = Array.isArray(files) ? files : Object.entries(files);
  for (const [name, content] of [...entries, ...(options.more ?? [])]) {
    const own = options.entry?.(name) ?? {};
    const { before = '', tail = '', localExtra = '', centralExtra = '', comment = '' } = own;
    const [path, bytes] = [Buffer.from(name), Buffer.from(content)];
    const stored = name === 'mimetype';
    const data = Buffer.concat([stored ? bytes : deflateRawSync(bytes), Buffer.from(tail)]);
    const header = (extra) => {
      const shared = Buffer.alloc(26);
      shared.writeUInt16LE(20, 0);
      shared.writeUInt16LE(flags, 2);
      shared.writeUInt16LE(stored ? 0 : 8, 4);
      shared.writeUInt32LE(crc32(bytes), 10);
      shared.writeUInt32LE(data.length, 14);
      shared.writeUInt32LE(bytes.length, 18);
      shared.writeUInt16LE(path.length, 22);
      shared.writeUInt16LE(extra.length, 24);
      return shared;
    };
    write(before);
    const place = Buffer.alloc(14);
    place.writeUInt16LE(comment.length, 0);
    place.writeUInt32LE(offset, 10);
    write('PK\x03\x04', header(localExtra), path, localExtra, data);
    if (flags & 8) write('PK\x07\x08', header('').subarray(10, 22));
    directory.push(['PK\x01\x02\x14\0', header(centralExtra), place, path, centralExtra, comment]);
  }
  write(beforeDirectory);
  const begin = offset;
  write(...directory.flat());
  const end = Buffer.alloc(18);
  end.writeUInt16LE(directory.length, 4);
  end.writeUInt16LE(directory.length, 6);
  end.writeUInt32LE(offset - begin, 8);
  end.writeUInt32LE(begin, 12);
  end.writeUInt16LE(comment.length, 16);
  write(afterDirectory, 'PK\x05\x06', end, comment);
  return Buffer.concat(body);
}

const OOXML = 'http://schemas.openxmlformats.org';

export const run = (text, properties = '') =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;

/**
 * A DOCX. `parts` gives the content of styles, numbering, footnotes or comments, and `files` any
 * others. `links` are more relationships, as `{ id: [type, target] }`.
 */
export function docx(
  body,
  { parts = {}, files = {}, links = {}, strict = false, packing = {} } = {},
) {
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
  return zip(
    {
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
    },
    packing,
  );
}

/** An ODT. `styles` are its automatic styles, and `manifest` more entries of its manifest. */
export function odt(body, { styles = '', files = {}, manifest = '', packing = {} } = {}) {
  const type = 'application/vnd.oasis.opendocument.text';
  const odf = (prefix, name = prefix) =>
    `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`;
  const spaces = ['office', 'text', 'style', 'table'].map((name) => odf(name)).join(' ');
  return zip(
    {
      mimetype: type,
      'content.xml': `<office:document-content ${spaces} ${odf('draw', 'drawing')}
      ${odf('fo', 'xsl-fo-compatible')} xmlns:xlink="http://www.w3.org/1999/xlink"
      office:version="1.2"><office:automatic-styles>${styles}</office:automatic-styles>
      <office:body><office:text>${body}</office:text></office:body></office:document-content>`,
      'META-INF/manifest.xml': `<m:manifest ${odf('m', 'manifest')} m:version="1.2">
      <m:file-entry m:full-path="/" m:media-type="${type}"/>
      <m:file-entry m:full-path="content.xml" m:media-type="text/xml"/>${manifest}</m:manifest>`,
      ...files,
    },
    packing,
  );
}
