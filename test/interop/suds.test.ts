import { output } from '../support/command';
import { clientsOf, expectChecks, jsonLines, useInputs } from './clients/stack';

const { server, inputs } = useInputs();

test.each(clientsOf('suds'))('suds gets the right values in %s', async (_, client) => {
  expectChecks(jsonLines(await output('/usr/bin/python3', ['-B', client, server.url, inputs])));
});
