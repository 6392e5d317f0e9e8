import sharp from 'sharp';
import { docx, run } from './office';

const OOXML = 'http://schemas.openxmlformats.org';
const DRAWING = `${OOXML}/drawingml/2006`;
const W = `${OOXML}/wordprocessingml/2006/main`;

export const paragraph = (text, layout = '', look = '') =>
  `<w:p><w:pPr>${layout}</w:pPr>${run(text, look)}</w:p>`;

export const shade = (fill) => `<w:shd w:val="clear" w:color="auto" w:fill="${fill}"/>`;

/** A page of 400 by 400 points, with margins of 50. */
export const section = (before = '', after = '') =>
  `<w:sectPr>${before}<w:pgSz w:w="8000" w:h="8000"/>
    <w:pgMar w:top="1000" w:right="1000" w:bottom="1000" w:left="1000" w:header="300" w:footer="300"/>${after}</w:sectPr>`;

export const cell = (text, properties = '', look = '') =>
  `<w:tc><w:tcPr>${properties}</w:tcPr>${paragraph(text, '', look)}</w:tc>`;

/** A table of two columns. Each row is the markup within it. */
export const table = (rows, properties = '', width = 2000) =>
  `<w:tbl><w:tblPr>${properties}<w:tblLayout w:type="fixed"/></w:tblPr>
    <w:tblGrid>${`<w:gridCol w:w="${width}"/>`.repeat(2)}</w:tblGrid>
    ${rows.map((row) => `<w:tr>${row}</w:tr>`).join('')}</w:tbl>${paragraph('End')}`;

export const fixedAt = (points) =>
  `<w:trPr><w:trHeight w:val="${points * 20}" w:hRule="exact"/></w:trPr>`;

/** A picture of 200 by 100 pixels, in which no two corners are alike. */
export function ramp() {
  const samples = Buffer.alloc(200 * 100 * 3).map((_, at) => [(at / 3) % 200, at / 600, 9][at % 3]);
  return sharp(samples, { raw: { width: 200, height: 100, channels: 3 } });
}

/** A DOCX that shows a picture, by default at 100 by 50 points. */
export function pictured(
  bytes,
  { crop = '', turn = '', effect = '', size = [100, 50], type = 'png', floats = false } = {},
) {
  const extent = `cx="${size[0] * 12700}" cy="${size[1] * 12700}"`;
  const place = (way, from) =>
    `<wp:position${way} relativeFrom="${from}"><wp:posOffset>635000</wp:posOffset></wp:position${way}>`;
  const frame = floats
    ? `<wp:anchor behindDoc="0" simplePos="0" relativeHeight="1" allowOverlap="1">${place('H', 'column')}
      ${place('V', 'paragraph')}<wp:extent ${extent}/><wp:wrapNone/>`
    : `<wp:inline><wp:extent ${extent}/>`;
  const drawing = `<w:drawing xmlns:wp="${DRAWING}/wordprocessingDrawing" xmlns:a="${DRAWING}/main"
    xmlns:pic="${DRAWING}/picture">${frame}<wp:docPr id="1" name="p"/>
    <a:graphic><a:graphicData uri="${DRAWING}/picture"><pic:pic>
    <pic:nvPicPr><pic:cNvPr id="1" name="p"/><pic:cNvPicPr/></pic:nvPicPr>
    <pic:blipFill><a:blip r:embed="i">${effect}</a:blip><a:srcRect ${crop}/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>
    <pic:spPr><a:xfrm ${turn}><a:off x="0" y="0"/><a:ext ${extent}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>
    </pic:pic></a:graphicData></a:graphic></wp:${floats ? 'anchor' : 'inline'}></w:drawing>`;
  return docx(`${paragraph('Plan')}<w:p><w:r>${drawing}</w:r></w:p>${section()}`, {
    links: { i: ['image', `media/i.${type}`] },
    files: { [`word/media/i.${type}`]: bytes },
  });
}

/** Refers to the header that `headed` makes of this word. */
export const header = (type, word) => `<w:headerReference w:type="${type}" r:id="${word}"/>`;

/** A DOCX with a header for each word that its body refers to. */
export function headed(body, settings = '') {
  const words = [...new Set(Array.from(body.matchAll(/r:id="(\w+)"/g), ([, word]) => word))];
  const each = (entry) => Object.fromEntries(words.map(entry));
  return docx(body, {
    parts: { settings },
    links: each((word) => [word, ['header', `${word}.xml`]]),
    files: each((word) => [`word/${word}.xml`, `<w:hdr xmlns:w="${W}">${paragraph(word)}</w:hdr>`]),
  });
}

/** OMML: `m('f', m('num', 'a'), m('den', 'b'))`. A string that is no markup is a run. */
export const m = (name, ...parts) =>
  `<m:${name}>${parts.map((each) => (each.startsWith('<') ? each : `<m:r><m:t>${each}</m:t></m:r>`)).join('')}</m:${name}>`;

export const withEquation = (...parts) =>
  docx(
    `<w:p xmlns:m="${OOXML}/officeDocument/2006/math">${run('So ')}${m('oMath', ...parts)}${run(' holds')}</w:p>`,
  );
