/** A stream object. Text is Latin-1, so that a character is a byte. */
export function stream(data, entries = '') {
  const text = typeof data === 'string' ? data : Buffer.from(data).toString('latin1');
  return `<< ${entries} /Length ${text.length} >>\nstream\n${text}\nendstream`;
}

/** A PDF of one page, with Helvetica as /F. `objects` are numbered from 5. */
export function pdf(
  content,
  { objects = [], resources = '', fonts = '', page = '', catalog = '', trailer = '' } = {},
) {
  const helvetica =
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>';
  const all = [
    `<< /Type /Catalog /Pages 2 0 R ${catalog} >>`,
    '<< /Type /Pages /Kids [3 0 R] /Count 1 /MediaBox [0 0 200 300] >>',
    `<< /Type /Page /Parent 2 0 R /Contents 4 0 R ${page}
        /Resources << /Font << /F ${helvetica} ${fonts} >> ${resources} >> >>`,
    stream(content),
    ...objects,
  ];
  let body = '%PDF-1.7\n';
  let table = `xref\n0 ${all.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of all.entries()) {
    table += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<< /Size ${all.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${body.length}\n%%EOF\n`;
  return Buffer.from(body + table + end, 'latin1');
}

/**
 * The file with one more revision, whose cross-reference is a stream. `objects` gives by number an
 * object's text, `{ within }` for one in that object stream, or null to free it.
 */
export function updated(file, objects, trailer = '') {
  let body = file.toString('latin1');
  const previous = /(\d+)\s+%%EOF\s*$/.exec(body)[1];
  const rows = Object.entries(objects).map(([number, object]) => {
    const row = Buffer.alloc(5);
    row[0] = object === null ? 0 : object.within ? 2 : 1;
    row.writeUInt32BE(object?.within ?? body.length, 1);
    if (typeof object === 'string') body += `${number} 0 obj\n${object}\nendobj\n`;
    return Buffer.concat([row, Buffer.of(0)]);
  });
  const runs = Object.keys(objects).map((number) => `${number} 1`);
  const table = stream(
    Buffer.concat(rows),
    `/Type /XRef /W [1 4 1] /Index [${runs.join(' ')}] /Size 100 /Root 1 0 R /Prev ${previous} ${trailer}`,
  );
  const end = `99 0 obj\n${table}\nendobj\nstartxref\n${body.length}\n%%EOF\n`;
  return Buffer.from(body + end, 'latin1');
}

/** A PDF that shows one image, which is object 5. */
export const imagePdf = (data, entries, ...objects) =>
  pdf('/I Do', {
    resources: '/XObject << /I 5 0 R >>',
    objects: [stream(data, `/Subtype /Image ${entries}`), ...objects],
  });
