import assert from 'node:assert';
import { parseXml as libxml2 } from 'libxmljs2';
import { InputError } from '../../src/errors';
import { DEFAULT_LIMITS } from '../../src/limits';
import { decodeBulk } from '../../src/xml/bulk-decoders';
import { parseXml } from '../../src/xml/parse';
import { NAIVE, spelled, STRAYS, withInsert } from './bulk';
import { campaign } from './campaign';
import { chunkSizes, inChunks } from './mutate';

const ENCODINGS = ['hex', 'base64', 'text'];

const LOOK_ALIKES = [
  '<data as="hex">zz',
  '</data>',
  '>',
  ']]',
  ']',
  '?',
  '- ',
  '&',
  '<![CDATA[',
  'é',
  '\r\n',
  'data',
];
const HARMLESS = [
  '<![CDATA[]]>',
  '<!---->',
  '<?p?>',
  '&#32;',
  '&#xA;',
  '&#13;',
  '\r',
  '<b/>',
  '<b>ff</b>',
  '<database>1</database>',
  '<data as="hex">ff</data>',
];
const RISKY = [
  '&amp;',
  '&lt;',
  '&#x1F600;',
  '&#0065;',
  '&#X41;',
  '&#0;',
  '&#xFFFE;',
  '&#xD800;',
  '&#x110000;',
  '&#;',
  '&nbsp;',
  '&',
  '<',
  ']]>',
  ']]&gt;',
  ']]]',
  '<![CDATA[',
  '<![cdata[a]]>',
  '<![CDATA[]]]>',
  '<![CDATA[<&]]>',
  '<!--',
  '<!-- -- -->',
  '<!--->',
  '<?xml ?>',
  '<?',
  '<!',
  '</data>',
  '</',
  '<!DOCTYPE a>',
];

function aside(random) {
  const inside = random.list(3, () => random.pick(LOOK_ALIKES)).join('');
  return random.oneIn(2) ? `<!--${inside}-->` : `<?note ${inside}?>`;
}

function respelled(text, random) {
  const style = random.below(8);
  if (style === 0) return `<![CDATA[${text}]]>`;
  if (style > 1 || text === '') return text;
  const code = text.codePointAt(0);
  const number = random.oneIn(2) ? code : `x${code.toString(16)}`;
  return `&#${number};${text.slice(code > 0xffff ? 2 : 1)}`;
}

function bulkElement(random) {
  const encoding = random.pick(ENCODINGS);
  const name = random.pick(['data', 'data', 'p:data', 'data:data', 'metadata', 'data2']);
  const other = () => random.pick(['', '', ' a=">"', ` b='"/>data>'`, '\r\n', ' c="&lt;data>é"']);
  const start = `<${name}${other()} as="${encoding}"${random.oneIn(2) ? other() : ''}`;
  if (random.oneIn(12)) return `${start}/>`;
  const text = spelled(encoding, random);
  const cuts = random.list(4, () => random.below(text.length + 1)).sort((a, b) => a - b);
  let content = [0, ...cuts]
    .map((from, index) => respelled(text.slice(from, cuts[index]), random))
    .map((piece) => piece + random.pick(['', '', aside(random), random.pick(HARMLESS)]))
    .join('');
  if (random.oneIn(4))
    content = withInsert(content, random.pick(random.pick([RISKY, STRAYS])), random);
  return `${start}>${content}</${name}${random.pick(['', '', ' ', '\n'])}>`;
}

function documentOf(random) {
  const filler = () =>
    random.pick([
      '',
      '\n',
      aside(random),
      '<![CDATA[<data as="hex">]]>',
      '<b>data></b>',
      'é'.repeat(random.below(2200)),
    ]);
  const body = random.list(3, () => filler() + bulkElement(random)).join('');
  const prolog = random.pick([
    '',
    '\uFEFF',
    '<?xml version="1.0" encoding="UTF-8"?>\n',
    aside(random),
  ]);
  const bytes = Buffer.from(
    `${prolog}<r xmlns:p="urn:p" xmlns:data="urn:d">${body}${filler()}</r>`,
  );
  if (random.oneIn(25)) bytes[random.below(bytes.length)] = random.pick([0x80, 0xc0, 0xed, 0xff]);
  return random.oneIn(25) ? bytes.subarray(0, random.below(bytes.length)) : bytes;
}

const shown = (bytes) => (bytes ? `bytes ${bytes.toString('latin1')}` : 'not valid');

function expected(node, lifted = false) {
  const encoding = !lifted && node.name() === 'data' && node.attr('as')?.value();
  const children = node.childNodes();
  const text = children
    .filter((child) => ['text', 'cdata'].includes(child.type()))
    .map((child) => child.text())
    .join('');
  return [
    node.name(),
    NAIVE[encoding] ? shown(NAIVE[encoding](text)) : text,
    ...children
      .filter((child) => child.type() === 'element')
      .map((child) => expected(child, lifted || encoding in NAIVE)),
  ];
}

const found = ({ name, text, bulk, children }) => [
  name,
  bulk ? shown(bulk.bytes) + text : text,
  ...children.map(found),
];

function byLibxml2(bytes) {
  let document;
  try {
    document = libxml2(bytes, { huge: true, nonet: true });
  } catch {
    return 'refused';
  }
  return document.errors.some(({ level }) => level > 1) ? 'refused' : expected(document.root());
}

const lifting = {
  names: /data/,
  encodingOf: ({ name, attributes }) =>
    ENCODINGS.find((each) => name === 'data' && each === attributes.get('as')),
};

async function byLifting(bytes, nextSize) {
  const document = { name: 'a.xml', bytes: inChunks(bytes, nextSize) };
  try {
    return found(await parseXml(document, { limits: DEFAULT_LIMITS, lifting }));
  } catch (error) {
    if (error instanceof InputError) return 'refused';
    throw error;
  }
}

campaign('lifting agrees with libxml2', 1000, async (random, keep) => {
  const bytes = keep(documentOf(random));
  const wanted = byLibxml2(bytes);
  for (const nextSize of [() => bytes.length, chunkSizes(bytes.length, random)]) {
    const got = JSON.stringify(await byLifting(bytes, nextSize));
    // A character that XML forbids is reported as a fault of the data that holds it.
    if (wanted === 'refused' && got.includes('"not valid"') && hasForbidden(bytes)) continue;
    const right = JSON.stringify(wanted);
    assert(
      got === right,
      `${got.slice(0, 9)} for ${right.slice(0, 9)}\n${got.slice(0, 300)}\n${right.slice(0, 300)}`,
    );
  }
});

const hasForbidden = (bytes) => /[^\t\n\r -\ufffd]/.test(bytes.toString());

for (const encoding of ['hex', 'base64'] as const) {
  campaign(`${encoding} agrees with a naive decoder`, 1000, (random, keep) => {
    let text = spelled(encoding, random);
    for (let left = random.below(3); left > 0; left--) {
      text = withInsert(text, random.pick([...STRAYS, '']), random, random.oneIn(2));
    }
    const got = decodeBulk(encoding, keep(Buffer.from(text)));
    const wanted = NAIVE[encoding](text);
    assert(shown(typeof got === 'string' ? undefined : got) === shown(wanted), 'they differ');
  });
}
