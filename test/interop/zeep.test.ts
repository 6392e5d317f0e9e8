import { join } from 'node:path';
import { output, scratchFolder } from '../support/command';
import { useServer } from '../support/server';
import { compSet, pcr, property, xcdl } from '../support/xml';

const server = useServer();
const { write } = scratchFolder();
const files = [
  write('source.xcdl', xcdl(property('imageWidth', 'int', 640))),
  write('target.xcdl', xcdl(property('imageWidth', 'int', 480))),
  write('pcr.xml', pcr(compSet({ imageWidth: ['percDeviation'] }))),
];

test.each(['ComparatorPort', 'ComparatorPort12'])(
  'zeep calls every operation on %s',
  async (port) => {
    const script = join(__dirname, 'clients/own_service.py');
    const answers = JSON.parse(
      await output('/usr/bin/python3', [script, server.url, port, ...files]),
    );
    const [width] = answers.compared.compSet[0].property;
    expect(width.metrics.metric).toMatchObject([{ name: 'percDeviation', result: '-25.000000' }]);
    const [png, unknown] = answers.formats.format;
    expect(png.property.map(({ name }) => name)).toContain('imageWidth');
    expect(unknown).toMatchObject({ puid: 'fmt/999', status: 'unavailable' });
    expect(answers.validated).toMatchObject({ kind: 'PCR', valid: true });
    expect(answers.fault).toMatch(/pcr.xml, line 1: wrong kind of document/);
  },
);
