import { join } from 'node:path';
import { output } from '../support/command';
import { clientsOf, expectChecks, jsonLines, useInputs } from './clients/stack';

const { server, inputs } = useInputs();
const prelude = `auto_prepend_file=${join(__dirname, 'clients/checks.php')}`;

test.each(clientsOf('php'))('SoapClient gets the right values in %s', async (_, client) => {
  expectChecks(jsonLines(await output('php', ['-d', prelude, client, server.url, inputs])));
});
