import { output, scratchFolder } from '../support/command';
import { clientsOf, expectChecks, tabbedLines, useInputs } from './clients/stack';

const { server, inputs } = useInputs();
const work = { cwd: scratchFolder().path };

/** The services by the C# namespace of their stubs. */
const PATHS = {
  Own: '/services/Comparator',
  Two: '/pserv-pp-comparator/ComparatorBasicCompareTwoXcdlValues',
  Fpm: '/pserv-pc-fpmtool/FPMTool',
  Xcdl: '/pserv-xcl/XcdlCompare',
};

test.each(clientsOf('mono'))("Mono's stubs get the right values in %s", async (_, client) => {
  for (const [name, path] of Object.entries(PATHS)) {
    await output('wsdl', [`-n:${name}`, `-o:${name}.cs`, `${server.url}${path}?wsdl`], work);
  }
  // The mend that docs/moving-from-planets.md gives for the 2008 services.
  const rename = String.raw`s/(class|public) \w+( : .*SoapHttp|\(\) \{)/\1 Client\2/; s/Call(Basic|Compare)/\1/g`;
  await output('sed', ['-E', '-i', rename, 'Two.cs', 'Fpm.cs'], work);
  const stubs = Object.keys(PATHS).map((name) => `${name}.cs`);
  await output('mcs', ['-r:System.Web.Services', '-out:client.exe', client, ...stubs], work);
  expectChecks(tabbedLines(await output('mono', ['client.exe', inputs], work)));
});
