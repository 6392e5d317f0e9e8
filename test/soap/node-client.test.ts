import { createClientAsync } from 'soap';
import { packagePath } from '../../src/io/package-files.js';
import { valid } from '../support/xml';

const S = 'http://planets-project.eu/services';
const object = {
  attributes: { title: 'a' },
  metadata: [{ attributes: { type: 'urn:example' }, content: 'note' }],
  content: { attributes: { 'o:length': 1 }, bytes: 'AA==' },
};
const properties = { props: [{ name: 'a', value: '1' }], results: [{ props: [{ name: 'b' }] }] };
const config = [{ name: 'a', value: 'metric equal 1', type: '1' }];

// This client gets namespaces wrong unless the contracts spell out prefixes and forms for it.
test.each([
  ['Compare', { first: object, second: object, config }],
  ['CompareProperties', { first: properties, second: properties, config }],
  ['Validate', { digitalObject: object, format: 'planets:fmt/ext/xcdl', parameters: config }],
])("the soap package's client writes a valid %s request from the WSDL", async (name, values) => {
  const { wsdl } = await createClientAsync(packagePath('wsdl', `Xcdl${name}.wsdl`));
  const request = wsdl.objectToDocumentXML(name, values, 's', S, name);
  expect(valid(request, 'historic/services.xsd').root().find('*')).toHaveLength(3);
});
