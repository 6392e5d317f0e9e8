import { readFileSync } from 'node:fs';
import { describe } from '../../extractor/describe';
import { packagePath, packageText } from '../../io/package-files';
import { extensionUri, OBJECTS_NAMESPACE, PREFIXES } from '../../soap/historic/namespaces';
import { characteriseContent } from '../../soap/historic/write-properties';
import type { Settings } from '../../soap/message';
import { PLANETS_NAMESPACE } from '../../soap/namespaces';
import { fileBytes } from '../../io/bytes';
import { leaf, node, type Content, type XmlNode } from '../../xml/node';

interface Parameters {
  /** The 2010 service in whose namespace, with the prefix n, the parameters lie. */
  readonly service?: string;
  content(settings: Settings): Content | Promise<Content>;
}

const [SOURCE, TARGET] = ['source.xcdl', 'target.xcdl'];
const [PCR, COCO] = ['request.pcr.xml', 'request.coco.xml'];
const [TILE, XCEL] = ['steps.tile', 'tile.xcel.xml'];
const IMAGE = 'scan.tif';
const [PNG, TIFF] = ['info:pronom/fmt/11', 'info:pronom/fmt/353'];

const PARAMETERS: Readonly<Record<string, Parameters>> = {
  BasicCompareTwoXcdlValues: { content: () => [text('xcdl1', SOURCE), text('xcdl2', TARGET)] },
  compareTwoXcdlValues: {
    content: () => [text('xcdl1', SOURCE), text('xcdl2', TARGET), text('config', PCR)],
  },
  basicCompareTwoXcdlValuesBase64: {
    content: () => [base64('xcdl1Base64', SOURCE), base64('xcdl2Base64', TARGET)],
  },
  compareTwoXcdlValuesBase64: {
    content: () => [
      base64('xcdl1Base64', SOURCE),
      base64('xcdl2Base64', TARGET),
      base64('configBase64', PCR),
    ],
  },
  basicCompareTwoXcdlFiles: {
    content: () => [leaf('xcdl1Name', SOURCE), leaf('xcdl2Name', TARGET)],
  },
  CompareMultipleXcdlValues: {
    content: () => [
      node('xcdls', {}, [text('item', SOURCE), text('item', TARGET)]),
      text('config', PCR),
    ],
  },
  BasicCompareFormatProperties: { content: () => leaf('arg0', 'fmt/11:fmt/353:') },
  BasicCharacteriseOneBinaryXCELtoBinary: {
    content: () => [base64('binary', TILE), text('XCEL_String', XCEL)],
  },
  BasicCharacteriseOneBinaryXCELtoBinaryJustBinary: { content: () => base64('binary', IMAGE) },
  BasicCharacteriseOneBinaryXCELtoURI: {
    content: () => [leaf('input_image_URI', TILE), leaf('input_xcel_URI', XCEL)],
  },
  BasicCharacteriseOneBinaryXCELtoURIJustBinary: { content: () => leaf('input_image_URI', IMAGE) },
  PlanetsServiceDescribe: { content: () => [] },
  Compare: {
    service: 'Compare',
    content: () => [object('n:first', SOURCE), object('n:second', TARGET)],
  },
  ConfigProperties: { service: 'Compare', content: () => object('n:configFile', COCO) },
  CompareProperties: {
    service: 'CompareProperties',
    content: async (settings) => [
      await properties('n:first', SOURCE, settings),
      await properties('n:second', TARGET, settings),
    ],
  },
  InputProperties: {
    service: 'CompareProperties',
    content: () => object('n:inputProperties', SOURCE),
  },
  ComparePropertiesConfigProperties: {
    service: 'CompareProperties',
    content: () => object('n:configFile', COCO),
  },
  CommonPropertiesUnionName: { content: () => [leaf('arg0', PNG), leaf('arg0', TIFF)] },
  CommonPropertiesIntersectionName: { content: () => [leaf('arg0', PNG), leaf('arg0', TIFF)] },
  Characterise: { service: 'Characterise', content: () => object('n:digitalObject', IMAGE) },
  Characterise_listProperties: { content: () => leaf('arg0', PNG) },
  Migrate: {
    service: 'Migrate',
    content: () => [
      object('n:digitalObject', IMAGE),
      leaf('n:inputFormat', TIFF),
      leaf('n:outputFormat', extensionUri('xcdl')),
    ],
  },
  Validate: {
    service: 'Validate',
    content: () => [object('n:digitalObject', SOURCE), leaf('n:format', extensionUri('xcdl'))],
  },
};

/** The body element of a request for a historic operation, made from the files in examples/. */
export async function historicRequest(operation: string, settings: Settings): Promise<XmlNode> {
  const parameters = PARAMETERS[operation];
  const own = parameters.service && { 'xmlns:n': `${PLANETS_NAMESPACE}/${parameters.service}` };
  const namespaces = { 'xmlns:s': PLANETS_NAMESPACE, ...own };
  return node(`s:${operation}`, namespaces, await parameters.content(settings));
}

function text(name: string, file: string): XmlNode {
  return node(name, {}, packageText('examples', file));
}

function base64(name: string, file: string): XmlNode {
  return node(name, {}, readFileSync(packagePath('examples', file), 'base64'));
}

function object(name: string, file: string): XmlNode {
  const { size } = fileBytes(packagePath('examples', file));
  const content = node('o:content', { 'o:length': size }, base64('o:bytes', file));
  return node(name, { 'xmlns:o': OBJECTS_NAMESPACE, title: file }, content);
}

async function properties(name: string, file: string, settings: Settings): Promise<XmlNode> {
  const document = { name: file, bytes: fileBytes(packagePath('examples', file)) };
  const content = characteriseContent(await describe(document, settings));
  return node(name, { 'xmlns:d': PREFIXES['xmlns:d'] }, content);
}
