import { readdirSync, readFileSync } from 'node:fs';
import { parseXml } from 'libxmljs2';
import { packagePath } from '../../src/io/package-files';
import { schemaFor } from '../../src/xml/schemas';

const files = readdirSync(packagePath('xsd'), { recursive: true, encoding: 'utf8' }).filter(
  (file) => file.endsWith('.xsd'),
);

function whole(file) {
  const path = packagePath('xsd', file);
  return parseXml(readFileSync(path, 'utf8'), { baseUrl: path });
}

function faults(xml, schema) {
  const document = parseXml(xml);
  document.validate(schema);
  return document.validationErrors.map(({ message }) => message);
}

test('every root element of every schema is judged as by the whole schema', () => {
  let roots = 0;
  for (const file of files) {
    const schema = whole(file);
    const namespace = schema.root().attr('targetNamespace')?.value() ?? '';
    for (const element of schema.find('/*/*[local-name()="element"]')) {
      const name = element.attr('name').value();
      for (const content of ['', 'text', '<source><key/></source><odd/>']) {
        const xml = `<${name} xmlns="${namespace}">${content}</${name}>`;
        expect(faults(xml, schemaFor(file, name))).toEqual(faults(xml, schema));
      }
      roots++;
    }
  }
  expect(roots).toBeGreaterThan(30);
});

test('a request is spared the imports that only responses need', () => {
  expect(schemaFor('comparator.xsd', 'Compare').toString()).not.toContain('schemaLocation');
  expect(schemaFor('comparator.xsd', 'CompareResponse').toString()).toContain('xcl.xsd');
});
