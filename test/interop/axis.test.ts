import { SERVICES } from '../../src/soap/services';
import { scratchFolder } from '../support/command';
import { JAVA_TIMEOUT, jars, runStubs } from '../support/java';
import { clientsOf, expectChecks, jsonLines, useInputs } from './clients/stack';

const { server, inputs } = useInputs();
const work = scratchFolder().path;
const names = clientsOf('axis').map(([name]) => name.replace('Client.java', ''));
let checks;

beforeAll(async () => {
  const classPath = jars(
    ...['axis', 'axis-jaxrpc', 'axis-saaj', 'wsdl4j'],
    ...['commons-discovery', 'commons-logging', 'javax.activation'],
  );
  const addresses = names.map(
    (name) => server.url + SERVICES.find(({ path }) => path.endsWith(`/${name}`)).path,
  );
  const printed = await runStubs({ stack: 'axis', classPath, work, inputs, addresses });
  checks = jsonLines(printed);
}, JAVA_TIMEOUT);

test.each(names)('Axis 1.4 gets the right values from %s', (name) => {
  expectChecks(checks.filter(({ service }) => service === name));
});
