import { basename } from 'node:path';
import { SERVICES } from '../../src/soap/services';
import { example, scratchFolder } from '../support/command';
import { JAVA_TIMEOUT, jars, java, runStubs } from '../support/java';
import { all, attr, parse, results } from '../support/xml';
import { clientsOf, expectChecks, jsonLines, useInputs } from './clients/stack';

const { server, inputs } = useInputs();
const work = scratchFolder().path;
const paths = SERVICES.map(({ path }) => path);
const clients = clientsOf('jaxws').map(([name]) => name.replace('Client.java', ''));
let checks;

beforeAll(async () => {
  const classPath = jars('jaxws-tools', 'jaxws-rt', 'javax.activation');
  const addresses = paths.map((path) => server.url + path);
  checks = jsonLines(await runStubs({ stack: 'jaxws', classPath, work, inputs, addresses }));
}, JAVA_TIMEOUT);

test.each(paths)('wsimport compiles %s, and its client gets the right values', (path) => {
  expectChecks(checks.filter(({ service }) => service === basename(path)));
});

test('every client is named after a service', () => {
  expect(paths.map((path) => basename(path))).toEqual(expect.arrayContaining(clients));
});

test.each(paths.filter((path) => path.startsWith('/pserv-') && clients.includes(basename(path))))(
  'JAX-WS has called every operation of %s',
  async (path) => {
    const wsdl = parse(await (await fetch(`${server.url}${path}?wsdl`)).text());
    const offered = all(wsdl, 'portType/operation').map((each) => attr(each, 'name'));
    const answered = server
      .log()
      .filter((line) => line.path === path && line.method === 'POST' && line.status === 200);
    expect(new Set(answered.map(({ operation }) => operation))).toEqual(new Set(offered));
  },
);

test('the Java example prints the CPR', async () => {
  const files = ['source.xcdl', 'changed.xcdl', 'request.pcr.xml'].map(
    (name) => `${inputs}/${name}`,
  );
  const cpr = await java(jars('jaxws-rt'), example('clients/Compare.java'), server.url, ...files);
  expect(results(parse(cpr))[0].imageHeight.metrics).toEqual({ equal: false, percDeviation: -25 });
});
