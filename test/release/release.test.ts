// A program written for release 1.0.0 keeps working. All in 1.0.0/ was taken from that release:
// its options, routes and sample requests, its schemas, and the facts of its answers.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from 'libxmljs2';
import { ROOT, scratchFolder } from '../support/command';
import { all, parse } from '../support/xml';
import released from './1.0.0/facts.json';
import { options, requests } from './1.0.0/surface.json';
import { invocation, LINES } from './commands';
import { observe } from './observe';
import { SERVE_LINES } from './server';

const scratch = scratchFolder();
let now;
beforeAll(async () => {
  now = await observe(ROOT, scratch.path);
}, 180_000);

test.each(Object.keys(released))('%s answers as it did', (call) => {
  expect(released[call].filter((fact) => !now.facts[call].includes(fact))).toEqual([]);
});

describe.each(Object.keys(options))('planets %s', (command) => {
  test('has each option, with its letter, variable and choices', () => {
    for (const { long, short, variable, choices } of options[command]) {
      expect(now.options[command]).toContainEqual(
        expect.objectContaining({
          long,
          ...(short && { short }),
          ...(variable && { variable }),
          ...(choices && { choices: expect.arrayContaining(choices) }),
        }),
      );
    }
  });

  test('is called here with each of them', () => {
    const typed = [...LINES, ...SERVE_LINES]
      .map((line) => invocation(line, { root: ROOT, folder: scratch.path, options }))
      .filter((each) => (each.command ?? '') === command)
      .flatMap(({ argv }) => argv);
    expect(options[command].filter(({ long }) => !typed.includes(long))).toEqual([]);
  });
});

/** An rpc operation has no schema for its wrapper, and so only its facts hold it. */
describe.each(requests.filter(({ schema }) => schema))('$name', ({ name, schema, message }) => {
  function violations(envelope, folder) {
    const [body] = all(parse(envelope), 'Body');
    const [element] = all(body, 'Fault').length > 0 ? body.find('*/detail/*') : body.find('*');
    // Prefixes that the envelope declares stay in scope.
    const own = element.namespaces(true).map((each) => each.prefix());
    for (const each of element.namespaces()) {
      if (!own.includes(each.prefix())) element.defineNamespace(each.prefix(), each.href());
    }
    const [document, path] = [parse(element.toString(false)), join(folder, 'xsd', schema)];
    document.validate(parseXml(readFileSync(path, 'utf8'), { baseUrl: path }));
    return document.validationErrors.map(String);
  }

  test("the request is valid under today's schemas, and the response under the released ones", () => {
    expect(violations(message, ROOT)).toEqual([]);
    expect(violations(now.responses[name], join(__dirname, '1.0.0'))).toEqual([]);
  });
});
