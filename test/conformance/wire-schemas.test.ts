import { describeWithCorpus } from '../corpus';
import { capturedNames, capturedRequest, capturedResponse } from '../support/captures';
import { all, attr, parse, valid } from '../support/xml';
import { packageText } from '../../src/io/package-files.js';

const SCHEMA = 'historic/services.xsd';
const SERVICES = [
  'Compare',
  'CompareProperties',
  'CommonProperties',
  'Characterise',
  'Migrate',
  'Validate',
];

const payload = (envelope) => all(envelope, 'Body')[0].get('*');

/** A copy carries the namespace declarations that it needs. */
const written = (envelope) => payload(envelope).clone().toString(false);

describeWithCorpus('the captured 2010 messages', () => {
  describe.each(SERVICES)('of %s', (service) => {
    const names = capturedNames(`2010-${service}-`);

    test('use exactly the operations of the WSDL', () => {
      const wsdl = parse(packageText('wsdl', `Xcdl${service}.wsdl`));
      expect(new Set(names.map((name) => payload(capturedRequest(name)).name()))).toEqual(
        new Set(all(wsdl, 'portType/operation').map((operation) => attr(operation, 'name'))),
      );
    });

    test.each(names)('%s is a valid request', (name) => {
      expect(() => valid(written(capturedRequest(name)), SCHEMA)).not.toThrow();
    });

    test.each(names.filter((name) => !name.endsWith('-fault')))('%s has a valid reply', (name) => {
      expect(() => valid(written(capturedResponse(name).document), SCHEMA)).not.toThrow();
    });
  });

  test.each([
    ['an unqualified result', /\w+:CompareResult\b/g, 'CompareResult'],
    ['an unqualified status', /\w+:status\b/g, 'status'],
    ['an unknown equivalence', /<equivalence>\w+/g, '<equivalence>SAME'],
  ])('%s, which an old client would read as null, is invalid', (_, from, to) => {
    const reply = written(capturedResponse('2010-Compare-Compare-inline').document);
    expect(() => valid(reply.replace(from, to), SCHEMA)).toThrow(/not valid against/);
  });
});
