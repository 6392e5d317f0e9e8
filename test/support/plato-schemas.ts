import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parseXml } from 'libxmljs2';
import { corpus } from '../corpus';

/** The path of Plato's schema for a version. */
export function platoSchema(version) {
  const names = { '3.0.0': '3.0', '3.0.1': '3.0.1', '3.9.9': 'V3.9.9' };
  const name = names[version] ?? (version.startsWith('4') ? 'V4' : '2.1');
  return corpus('schemas/plato', `plato-${name}.xsd`);
}

/** What libxml2 finds wrong with a plan under that schema. */
export function schemaErrors(content, version) {
  const path = platoSchema(version);
  const schema = parseXml(readFileSync(path), { baseUrl: pathToFileURL(path).href, nonet: true });
  const plan = parseXml(Buffer.from(content), { huge: true, nonet: true });
  plan.validate(schema);
  return plan.validationErrors.map(({ line, message }) => `${line}: ${message}`);
}
