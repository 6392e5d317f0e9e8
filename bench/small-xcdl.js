// A small XCDL and requests about it, whose answers are known by construction.
const assert = require('node:assert/strict');

const XCL = 'http://www.planets-project.eu/xcl/schemas/xcl';
const SAMPLES = 1536;

/** What an extractor says of a picture: name, value and type. */
const PROPERTIES = [
  ['imageWidth', 32, 'int'],
  ['imageHeight', 16, 'int'],
  ['bitsPerSample', 8, 'int'],
  ['samplesPerPixel', 3, 'int'],
  ['resolutionX', 300, 'int'],
  ['resolutionY', 300, 'int'],
  ['resolutionUnit', 'inch', 'XCLLabel'],
  ['gammaValueRGB', 0.45455, 'rational'],
  ['colourSpaceName', 'truecolour', 'XCLLabel'],
  ['compressionAlgorithm', 'zlibDeflateInflate', 'XCLLabel'],
  ['imageOrientation', 'topLeft', 'XCLLabel'],
  ['documentTitle', 'Minutes of the harbour board', 'string'],
  ['imageDescription', 'The first leaf, with its seal', 'string'],
  ['artist', 'The reprographic studio', 'string'],
  ['copyrightNote', 'In the public domain', 'string'],
  ['creationSoftware', 'Scanner firmware 4.2', 'string'],
  ['keywords', 'harbour, minutes, seal', 'string'],
  ['comment', 'Scanned from the bound volume', 'string'],
  ['documentSubject', 'Harbour dues', 'string'],
  ['documentLanguage', 'en', 'string'],
];

const hex = (byte) => (byte & 255).toString(16).padStart(2, '0');

/** 10 KB, about half of it markup. The first `changed` samples differ from those of `changed` 0. */
function smallXcdl(seed, changed = 0) {
  const samples = Array.from({ length: SAMPLES }, (_, at) =>
    hex((at * 7 + seed) ^ (at < changed ? 1 : 0)),
  );
  const properties = PROPERTIES.map(
    ([name, value, type], index) => `
    <property id="p${index}" source="raw" cat="descr">
      <name>${name}</name>
      <valueSet id="i_i1_s${index}">
        <labValue>
          <val>${value}</val>
          <type>${type}</type>
        </labValue>
      </valueSet>
    </property>`,
  );
  return `<xcdl xmlns="${XCL}" id="${seed}">
  <object id="o1">
    <normData id="nd1" type="image">${samples.join(' ')}</normData>${properties.join('')}
  </object>
</xcdl>`;
}

function envelope(operation, content) {
  return (
    '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>' +
    `<pc:${operation} xmlns:pc="urn:planets-comparator:1">${content}</pc:${operation}>` +
    '</s:Body></s:Envelope>'
  );
}

const inline = (role, xml) => `<pc:${role}><pc:xml>${xml}</pc:xml></pc:${role}>`;

/** A Compare of every property, with no config. */
const compareRequest = (source, target) =>
  envelope('Compare', inline('source', source) + inline('target', target));

/** Checks the CPR for a pair that differs in `changed` samples and nothing else. */
function checkCpr(text, changed) {
  assert.match(text, new RegExp(`name="hammingDistance" result="${changed}"`));
  assert.equal(text.split('compStatus="complete"').length - 1, PROPERTIES.length + 1);
  assert.equal(text.includes('similarity="1.000000"'), changed === 0);
}

module.exports = { smallXcdl, envelope, inline, compareRequest, checkCpr };
