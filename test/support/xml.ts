import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from 'libxmljs2';
import { ROOT } from './command';

export const XCL = 'http://www.planets-project.eu/xcl/schemas/xcl';

/** Parses with libxml2, which shares no code with our reader. */
export const parse = (text) => parseXml(text.toString(), { huge: true, nonet: true });

/** The elements at a path of local names below a node, at any depth. */
export const all = (node, path) =>
  node.find(
    `.//${path
      .split('/')
      .map((name) => `*[local-name()='${name}']`)
      .join('/')}`,
  );

export const text = (node, path) => all(node, path)[0]?.text();

export const attr = (node, name) => node.attr(name)?.value();

/** Throws unless the text is valid against a schema in xsd/. Gives the parsed document. */
export function valid(xml, schemaFile) {
  const path = join(ROOT, 'xsd', schemaFile);
  const document = parse(xml);
  if (!document.validate(parseXml(readFileSync(path, 'utf8'), { baseUrl: path }))) {
    throw new Error(`not valid against ${schemaFile}: ${document.validationErrors.join('\n')}`);
  }
  return document;
}

/** A property with one value set for each value. */
export const property = (name, type, ...values) =>
  `<property id="p_${name}"><name>${name}</name>${values
    .map(
      (value, index) =>
        `<valueSet id="v_${name}${index}"><labValue><val>${value}</val><type>${type}</type></labValue></valueSet>`,
    )
    .join('')}</property>`;

export const normData = (content, type = 'image', id = 'nd1') =>
  `<normData id="${id}" type="${type}">${content}</normData>`;

/** An XCDL with one object for each argument. */
export const xcdl = (...objects) =>
  `<xcdl xmlns="${XCL}" id="0">\n${objects
    .map((content, index) => `<object id="o${index + 1}">${content}</object>\n`)
    .join('')}</xcdl>`;

/** A compSet. A key of `properties` is a name, then any more attributes. */
export const compSet = (properties, target = 'target') =>
  `<compSet><source name="source"/><target name="${target}"/>${Object.entries(properties)
    .map(([key, metrics]) => {
      const [name, ...more] = key.split(' ');
      const list = metrics.map((metric, id) => `<metric id="${id + 1}" name="${metric}"/>`);
      return `<property id="1" name="${name}" ${more.join(' ')}>${list.join('')}</property>`;
    })
    .join('')}</compSet>`;

export const pcr = (...sets) => `<pcRequest>${sets.join('')}</pcRequest>`;

/** The statuses and results of a CPR or copra, as `{ name: { status, metrics } }` for each set. */
export function results(document) {
  return [...all(document, 'compSet'), ...all(document, 'set')].map((set) =>
    Object.fromEntries(
      all(set, 'property').map((each) => [
        attr(each, 'name'),
        {
          status: attr(each, 'compStatus') ?? attr(each, 'state').replace('missing', 'failed'),
          metrics: Object.fromEntries(
            all(each, 'metric').map((metric) => {
              const [result] = all(metric, 'result');
              const failed = result ? attr(result, 'state') === 'failed' : attr(metric, 'error');
              const value = result?.text() ?? attr(metric, 'result');
              return [
                attr(metric, 'name').split('#')[0],
                failed ? { error: true } : JSON.parse(value),
              ];
            }),
          ),
        },
      ]),
    ),
  );
}
