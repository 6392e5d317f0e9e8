import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICES } from '../../src/soap/services';
import { output, scratchFolder } from '../support/command';
import { clientsOf, expectChecks, tabbedLines, useInputs } from './clients/stack';

const { server, inputs } = useInputs();
const work = scratchFolder().path;
const COMPILING_MS = 240_000;

test.each(clientsOf('gsoap'))(
  "gSOAP's stubs get the right values in %s",
  async (file, client) => {
    const name = file.replace('.cpp', '');
    const { path } = SERVICES.find((each) => each.path.endsWith(`/${name}`));
    const cwd = join(work, name);
    mkdirSync(cwd);
    const run = (program, ...args) => output(program, args, { cwd });
    await run('wsdl2h', '-O4', '-o', 'service.h', `${server.url}${path}?wsdl`);
    await run('soapcpp2', '-C', '-L', '-x', '-j', '-I/usr/share/gsoap/import', 'service.h');
    // The stubs must be compiled with the options of the library.
    const library = (await run('pkg-config', '--cflags', '--libs', 'gsoap++')).trim().split(/\s+/);
    const sources = [client, 'soapC.cpp', `soap${name}BindingProxy.cpp`];
    await run('g++', '-I.', `-I${join(__dirname, 'clients')}`, ...sources, ...library);
    expectChecks(tabbedLines(await output(join(cwd, 'a.out'), [], { cwd: inputs })));
  },
  COMPILING_MS,
);
