import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath, packageText } from '../../src/io/package-files.js';

const XCL = 'xmlns="http://www.planets-project.eu/xcl/schemas/xcl"';
const schemas = readdirSync(packagePath('xsd'), { recursive: true, encoding: 'utf8' }).filter(
  (name) => name.endsWith('.xsd'),
);
const examples = readdirSync(packagePath('examples')).filter((name) => /\.(xml|xcdl)$/.test(name));

/** An example as its schema sees it: of a SOAP message, only the body's content. */
function example(name) {
  const text = packageText('examples', name);
  const kind = name.split('.')[1];
  if (kind !== 'soap') return { schema: `${kind}.xsd`, text };
  const body = text.split(/<\/?soap:Body>/)[1];
  const operation = `<wsdl:operation name="${/<pc:(\w+)/.exec(body)[1]}"`;
  const ofRegistry = packageText('wsdl', 'registry.wsdl').includes(operation);
  return { schema: ofRegistry ? 'registry.xsd' : 'comparator.xsd', text: body };
}

const cpr = (content) => ({
  schema: 'cpr.xsd',
  text: `<cpResponse ${XCL}>${content}</cpResponse>`,
});
const compared = (content) =>
  cpr(`<compSet source="a" target="b">
    <property id="2" name="imageHeight" compStatus="complete">${content}</property></compSet>`);
const metric = '<metric id="1" name="equal" result="true"/>';
const copra = (state) => ({
  schema: 'copra.xsd',
  text: `<copra ${XCL}><set source="a" target="b"><property id="2" name="n" state="${state}"/></set></copra>`,
});
const fpm = (type) => `<fpmResponse><format puid="fmt_10"><property><id>2 </id><name>n</name>
  <description/><unit/><type>int</type><metrics><m><mId>1</mId><mName>equal</mName>
  <mDescription/><mType>${type}</mType></m></metrics></property></format></fpmResponse>`;

const edits = [
  ['valid', 'source.xcdl', 'XCLLabel', 'fixedLabel'],
  ['valid', 'source.xcdl', 'labValue>', 'labVal>'],
  ['valid', 'source.xcdl', '<val>metre</val>', '<value/>'],
  ['valid', 'source.xcdl', 'type="image"', 'type=""'],
  ['invalid', 'source.xcdl', 'type="image"', 'type="picture"'],
  ['invalid', 'source.xcdl', '<type>int</type>', '<type>integer</type>'],
  ['invalid', 'source.xcdl', '<type>int</type>', ''],
  ['invalid', 'source.xcdl', '>imageWidth<', '> <'],
  ['invalid', 'request.pcr.xml', 'weight="4"', 'weight="-1"'],
  ['invalid', 'request.pcr.xml', '<target name="target.xcdl"/>', ''],
  ['valid', 'request.coco.xml', 'name="normData"', 'name="normData" weight="0.5"'],
  ['invalid', 'request.coco.xml', 'id="7"', 'id="seven"'],
  ['valid', 'tool.ptdl.xml', '</GeneralInfo>', '<note xmlns="urn:example"/></GeneralInfo>'],
  ['invalid', 'tool.ptdl.xml', 'Command line', 'Shell'],
  ['invalid', 'tool.ptdl.xml', 'fmt/11', 'png'],
  ['invalid', 'compare.soap.xml', 'pc:source', 'pc:target'],
];

const cases = [
  // Only a schema that compiles can call a document invalid.
  ...schemas.map((schema) => [`${schema} compiles`, 'invalid', { schema, text: '<stranger/>' }]),
  ...examples.map((name) => [`${name} is valid`, 'valid', example(name)]),
  ...edits.map(([verdict, name, from, to]) => {
    const { schema, text } = example(name);
    if (!text.includes(from)) throw new Error(`${name} lacks ${from}`);
    const title = `${name} with '${to}' for '${from}' is ${verdict}`;
    return [title, verdict, { schema, text: text.replaceAll(from, to) }];
  }),
  ['a CPR may wrap its metrics', 'valid', compared(`<metrics>${metric}</metrics>`)],
  ['a CPR may have bare metrics', 'valid', compared(metric)],
  ['a CPR cannot have both', 'invalid', compared(`<metrics>${metric}</metrics>${metric}`)],
  ['a CPR may be an error', 'valid', cpr('<error>no input</error>')],
  ['a similarity is at most 1', 'invalid', cpr('<compSet source="" target="" similarity="2"/>')],
  ['a copra property may be missing', 'valid', copra('missing')],
  ['a copra property cannot be failed', 'invalid', copra('failed')],
  ['an FPM response may have padded codes', 'valid', { schema: 'fpm.xsd', text: fpm('12 ') }],
  ['an FPM response has no other codes', 'invalid', { schema: 'fpm.xsd', text: fpm('13') }],
  [
    'the service answers with an FPM response in no namespace',
    'valid',
    {
      schema: 'comparator.xsd',
      text: `<pc:FPMRequestResponse xmlns:pc="urn:planets-comparator:1">${fpm('bool')}</pc:FPMRequestResponse>`,
    },
  ],
];

let folder;
let pairs;
let javaVerdicts;

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'planets-schemas-'));
  pairs = cases.map(([, , { schema, text }], index) => {
    const document = join(folder, `${index}.xml`);
    writeFileSync(document, text);
    return [packagePath('xsd', schema), document];
  });
  // One run for all cases, because Java is slow to start.
  const program = join(__dirname, 'CheckSchemas.java');
  javaVerdicts = execFileSync('java', [program, ...pairs.flat()], { encoding: 'utf8' }).split('\n');
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

function xmllintVerdict([schema, document]) {
  const run = spawnSync('xmllint', ['--noout', '--nonet', '--schema', schema, document]);
  return { 0: 'valid', 3: 'invalid' }[run.status] ?? String(run.error ?? run.stderr);
}

describe('in Java and in xmllint', () => {
  cases.forEach(([title, verdict], index) => {
    test(title, () => {
      expect({ java: javaVerdicts[index], xmllint: xmllintVerdict(pairs[index]) }).toEqual({
        java: verdict,
        xmllint: verdict,
      });
    });
  });
});
