import { isUtf8 } from 'node:buffer';
import { packagePath, packageText } from '../../src/io/package-files.js';
import { SERVICES } from '../../src/soap/services.js';
import { DESCRIPTION_RULES, fetchDescription, find, operationsOf } from '../support/basic-profile';
import { MAPS_PLAN } from '../support/maps-plan';
import { useServer } from '../support/server';
import { base64, envelope, inline, operation, SOAP } from '../support/soap';
import { attr, parse, valid } from '../support/xml';

const server = useServer(['--allow-path', packagePath('examples')]);

const OWN = '/services/Comparator';
const REGISTRY = '/services/Registry';
const RPC = '/pserv-pc-fpmtool/FPMTool';
const S = 'http://planets-project.eu/services';
const ENVELOPE = SOAP[1.1].namespace;

/** Our own services also speak SOAP 1.2, which is younger than the profile. */
const DEPARTURES = {
  [OWN]: { R2401: ['ComparatorBinding12'] },
  [REGISTRY]: { R2401: ['RegistryBinding12'] },
};

const example = (name) => packageText('examples', name);
const [source, target] = [example('source.xcdl'), example('target.xcdl')];
const [pcr, coco] = [example('request.pcr.xml'), example('request.coco.xml')];
const encoded = (text) => Buffer.from(text).toString('base64');
const strings = (parts) =>
  Object.entries(parts)
    .map(
      ([name, text]) =>
        `<${name}>${text.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`)}</${name}>`,
    )
    .join('');
const object = (name, text) =>
  `<n:${name} format="planets:fmt/ext/xcdl" xmlns:o="http://planets-project.eu/objects">
    <o:content o:length="${Buffer.byteLength(text)}"><o:bytes>${encoded(text)}</o:bytes></o:content></n:${name}>`;
const width = (name) =>
  `<n:${name}><props xmlns:d="${S}/datatypes"><d:name>imageWidth</d:name><d:value>4</d:value>
    <d:unit>int</d:unit><d:description>raw descr, property id30, valueSet v1, objectRef none</d:description>
    <d:type>int</d:type></props></n:${name}>`;
const config =
  '<n:config><name>imageWidth</name><value>metric equal 1</value><type>30</type></n:config>';
const pair = { xcdl1: source, xcdl2: target };
const encodedPair = { xcdl1Base64: encoded(source), xcdl2Base64: encoded(target) };
const formats = '<arg0>info:pronom/fmt/10</arg0><arg0>info:pronom/fmt/13</arg0>';

/** A good request's content for each historic operation. `n` is the namespace of its service. */
const picture = packagePath('examples', 'scan.tif');

const HISTORIC = {
  BasicCompareTwoXcdlValues: strings(pair),
  compareTwoXcdlValues: strings({ ...pair, config: pcr }),
  basicCompareTwoXcdlValuesBase64: strings(encodedPair),
  compareTwoXcdlValuesBase64: strings({ ...encodedPair, configBase64: encoded(pcr) }),
  basicCompareTwoXcdlFiles: strings({
    xcdl1Name: packagePath('examples', 'source.xcdl'),
    xcdl2Name: packagePath('examples', 'target.xcdl'),
  }),
  CompareMultipleXcdlValues: `<xcdls>${strings({ item: source })}${strings({ item: target })}</xcdls>${strings({ config: pcr })}`,
  BasicCompareFormatProperties: '<arg0>fmt/10:fmt/13:</arg0>',
  BasicCharacteriseOneBinaryXCELtoBinary: strings({ binary: encoded('words'), XCEL_String: '' }),
  BasicCharacteriseOneBinaryXCELtoBinaryJustBinary: strings({ binary: encoded('words') }),
  BasicCharacteriseOneBinaryXCELtoURI: strings({ input_image_URI: picture, input_xcel_URI: '' }),
  BasicCharacteriseOneBinaryXCELtoURIJustBinary: strings({ input_image_URI: picture }),
  Characterise: object('digitalObject', 'words'),
  Characterise_listProperties: '<arg0>info:pronom/fmt/13</arg0>',
  Migrate: object('digitalObject', 'words'),
  PlanetsServiceDescribe: '',
  Compare: object('first', source) + object('second', target) + config,
  ConfigProperties: object('configFile', coco),
  CompareProperties: width('first') + width('second') + config,
  InputProperties: object('inputProperties', source),
  ComparePropertiesConfigProperties: object('configFile', coco),
  CommonPropertiesUnionName: formats,
  CommonPropertiesIntersectionName: formats,
  Validate: `${object('digitalObject', source)}<n:format>planets:fmt/ext/xcdl</n:format>`,
};

const sample = (name) =>
  new RegExp(`<pc:${name}[^>]*>([^]*)</pc:${name}>`)
    .exec(example(`${name.toLowerCase()}.soap.xml`))[1]
    .replace(/(<\/?)pc:/g, '$1p:');

const OWN_CONTENT = {
  FPMRequest: '<p:puid>fmt/11</p:puid>',
  Compare: sample('Compare'),
  Validate: inline('document', source),
  Verify: base64('source', 'words') + base64('target', 'other words'),
  EvaluatePlan: inline('plan', MAPS_PLAN),
  AssessImpact: inline('plan', MAPS_PLAN) + base64('plan', MAPS_PLAN),
  Store: base64('document', 'words'),
  Delete: `<p:key>${'0'.repeat(64)}</p:key>`,
  ...Object.fromEntries(
    ['Add', 'List', 'Show', 'Remove', 'Pathways', 'Gaps', 'Match'].map((name) => [
      name,
      sample(name),
    ]),
  ),
  Extract: `<p:file><p:content>${encoded('words')}</p:content></p:file>`,
};

const isOwn = (path) => path === OWN || path === REGISTRY;

function requestFor(path, name, more = '') {
  const content = (isOwn(path) ? OWN_CONTENT : HISTORIC)[name];
  if (content === undefined) throw new Error(`add a request for ${name} to this test`);
  if (isOwn(path)) return operation(name, content, more);
  const children = `${S}/${path.split('/').at(-1).replace('Xcdl', '')}`;
  return `<s:${name} xmlns:s="${S}" xmlns:n="${children}">${content}${more}</s:${name}>`;
}

const describedAt = (path, edit?) => fetchDescription(`${server.url}${path}?wsdl`, edit);
const qualified = (element) =>
  element.namespace() ? `{${element.namespace().href()}}${element.name()}` : element.name();
const children = (element) => element.find('*').map(qualified);

async function send(path, body, headers = {}) {
  const response = await fetch(server.url + path, {
    method: 'POST',
    body,
    headers: { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: '""', ...headers },
  });
  const bytes = Buffer.from(await response.arrayBuffer());
  const document = parse(bytes);
  const [answer] = document.find('/e:Envelope/e:Body/*', { e: ENVELOPE });
  return { status: response.status, headers: response.headers, bytes, document, answer };
}

function codeOf({ answer }) {
  const code = answer.get('faultcode');
  const [prefix, local] = code.text().split(':');
  const declared = code.namespaces().find((each) => each.prefix() === prefix);
  return `{${declared?.href()}}${local}`;
}

describe.each(SERVICES.map((service) => [service.path, service]))('%s', (path, service) => {
  let description;
  let replies;
  let faults;
  const messages = () => [...replies, ...Object.values(faults)];

  beforeAll(async () => {
    description = await describedAt(path);
    replies = [];
    for (const each of operationsOf(description)) {
      replies.push({ ...each, ...(await send(path, envelope(requestFor(path, each.name)))) });
    }
    const good = requestFor(path, replies[0].name);
    const invalid = requestFor(path, replies[0].name, '<stranger/>');
    const header = '<h:h xmlns:h="urn:example" e:mustUnderstand="1"/>';
    faults = {
      invalid: await send(path, envelope(invalid)),
      unknown: await send(path, envelope('<x:stranger xmlns:x="urn:example"/>')),
      bare: await send(path, good),
      header: await send(path, envelope(invalid, '1.1', header)),
      version: await send(path, envelope(invalid, '1.1', header).replace(ENVELOPE, 'urn:example')),
    };
  });

  test.each(Object.keys(DESCRIPTION_RULES))('%s', (rule) => {
    expect(DESCRIPTION_RULES[rule](description)).toEqual(
      DEPARTURES[path]?.[rule.slice(0, 5)] ?? [],
    );
  });

  test('R1111 and R1127 every operation answers 200, whatever the SOAPAction', () => {
    const failed = replies.filter(({ status }) => status !== 200);
    expect(failed.map(({ name, answer }) => `${name}: ${answer.text()}`)).toEqual([]);
  });

  test('R1011, R1014 and R9981 the Body comes last, with one qualified element', () => {
    for (const { document, answer } of messages()) {
      expect(children(document.root()).at(-1)).toBe(`{${ENVELOPE}}Body`);
      expect(children(answer.parent())).toEqual([expect.stringMatching(/^\{.+\}/)]);
    }
  });

  test('R1005 to R1009 there is no encodingStyle, DTD or processing instruction', () => {
    for (const { document } of messages()) {
      expect(document.getDtd()).toBeNull();
      expect(
        document.find("//@*[local-name()='encodingStyle'] | //processing-instruction()"),
      ).toHaveLength(0);
    }
  });

  test('R1012 and R1018 messages are UTF-8 and say so', () => {
    for (const { headers, bytes } of messages()) {
      expect(headers.get('content-type')).toMatch(/^text\/xml; ?charset=utf-8$/i);
      expect(isUtf8(bytes)).toBe(true);
    }
  });

  test('R2712 and R2729 a reply is the element that the WSDL says', () => {
    for (const { answer, output } of replies) expect(qualified(answer)).toBe(output.element);
  });

  test('R2712, R2211, R2301 and R2735 a reply is valid, or is its parts: unqualified, not nil', async () => {
    const { schema } = (await service.load()).endpoint;
    for (const { answer, output, style } of replies) {
      if (style === 'document') {
        expect(() => valid(answer.clone().toString(false), schema)).not.toThrow();
      } else {
        expect(children(answer)).toEqual(output.parts.map((part) => attr(part, 'name')));
        expect(answer.find("*/@*[local-name()='nil']")).toHaveLength(0);
      }
    }
  });

  test('R1015 and R1126 a request that is no envelope, like any fault, gets a Fault with 500', () => {
    for (const { status, answer } of Object.values(faults)) {
      expect([status, qualified(answer)]).toEqual([500, `{${ENVELOPE}}Fault`]);
    }
  });

  test('R1000 and R1001 a Fault has only the standard children, unqualified', () => {
    for (const { answer } of Object.values(faults)) {
      expect(children(answer).join(' ')).toMatch(/^faultcode faultstring( faultactor)?( detail)?$/);
    }
  });

  test('R1027 and R2725 the version is checked first, then mandatory headers, then the body', () => {
    expect([faults.version, faults.header].map(codeOf)).toEqual([
      `{${ENVELOPE}}VersionMismatch`,
      `{${ENVELOPE}}MustUnderstand`,
    ]);
  });

  // A departure: the historic services answered Server to everything, and their clients expect it.
  const blamed = isOwn(path) ? 'Client' : 'Server';
  test(`R1004, R1031 and R2724 a request that does not fit the WSDL is a ${blamed} fault`, () => {
    for (const fault of [faults.invalid, faults.unknown]) {
      expect(codeOf(fault)).toBe(`{${ENVELOPE}}${blamed}`);
    }
  });

  test('R1114 a method other than POST gets 405', async () => {
    expect((await fetch(server.url + path, { method: 'PUT' })).status).toBe(405);
  });

  test('R1115 a media type that the WSDL does not allow gets 415', async () => {
    const request = { method: 'POST', body: '{}', headers: { 'Content-Type': 'application/json' } };
    expect((await fetch(server.url + path, request)).status).toBe(415);
  });

  test('the WSDL as served points at this server', () => {
    const addresses = find(description.wsdl, '//soap:address/@location');
    expect(addresses.map((address) => address.value())).toEqual([server.url + path]);
  });
});

describe('the checker catches a broken description', () => {
  const inTypes = (content) => [/<xs:schema>/, `$&${content}`];
  const BREAKS = {
    R2003: [OWN, '<wsdl:types>', '$&<xs:import namespace="urn:example"/>'],
    R2004: [OWN, /xs:schema(?= +xmlns)|(?<=<\/)xs:schema(?=>\s*$)/g, 'xs:other'],
    R2023: [OWN, '<wsdl:types>', '<wsdl:message name="early"/>$&'],
    R4003: [OWN, 'UTF-8', 'ISO-8859-1'],
    R4004: [OWN, '<?xml version="1.0"', '<?xml version="1.1"'],
    R2101: [OWN, 'message="pc:', 'message="xs:'],
    R2102: [OWN, 'element="pc:', 'element="soap:'],
    R2105: [OWN, ...inTypes('<xs:element name="a"/>')],
    R2110: [
      OWN,
      ...inTypes(
        '<xs:restriction xmlns:e="http://schemas.xmlsoap.org/soap/encoding/" base="e:Array"/>',
      ),
    ],
    R2111: [OWN, ...inTypes('<xs:attribute wsdl:arrayType="xs:int[]"/>')],
    R2112: [OWN, ...inTypes('<xs:element name="ArrayOfInt"/>')],
    R2203: [RPC, /(<wsdl:part [^>]*)type=/, '$1element='],
    R2204: [OWN, 'element="pc:Compare"', 'type="xs:string"'],
    R2205: [OWN, 'element="pc:ComparatorFault"', 'type="xs:string"'],
    R2206: [OWN, 'element="pc:Compare"', 'element="pc:puid"'],
    R2210: [OWN, /<wsdl:part [^>]*>/, '$&$&'],
    R2303: [OWN, '<wsdl:input message="pc:Compare"/>', ''],
    R2304: [OWN, 'operation name="Validate"', 'operation name="Compare"'],
    R2306: [OWN, 'element="pc:Compare"', '$& type="xs:string"'],
    R2401: [RPC, /<soap:binding [^>]*>/, ''],
    R2701: [OWN, '/soap/http"', '/soap/smtp"'],
    R2705: [OWN, '<soap:operation ', '$&style="rpc" '],
    R2706: [OWN, 'use="literal"', 'use="encoded"'],
    R2710: [OWN, 'element="pc:Validate"', 'element="pc:Compare"'],
    R2711: [OWN, 'soap12:address', 'soap:address'],
    R2716: [OWN, '<soap:body ', '$&namespace="urn:example" '],
    R2717: [RPC, /(<soap:body [^>]*namespace=")[^"]*/, '$1relative'],
    R2718: [OWN, '</wsdl:portType>', '<wsdl:operation name="unbound"/>$&'],
    R2721: [OWN, '<soap:fault name="', '$&Other'],
    R2726: [RPC, '<soap:fault ', '$&namespace="urn:example" '],
  };

  test.each(Object.keys(DESCRIPTION_RULES))('%s', async (rule) => {
    const [path, from, to] = BREAKS[rule.slice(0, 5)];
    const broken = await describedAt(path, (text) => text.replace(from, to));
    expect(DESCRIPTION_RULES[rule](broken)).not.toEqual([]);
  });
});

test('the logo that descriptions point to is served as SVG', async () => {
  const response = await fetch(`${server.url}/logo.svg`);
  expect(response.headers.get('content-type')).toMatch(/^image\/svg\+xml/);
  expect(qualified(parse(await response.text()).root())).toBe('{http://www.w3.org/2000/svg}svg');
});
