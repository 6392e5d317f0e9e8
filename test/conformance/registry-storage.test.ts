import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { corpus, describeWithCorpus } from '../corpus';
import { planets, scratchFolder } from '../support/command';
import { valid } from '../support/xml';

const content = (xml) =>
  valid(xml, 'ptdl.xsd')
    .find('/ptdl/*')
    .map((entry) => entry.toString().replace(/>\s+</g, '><'))
    .map((entry) => entry.replace(/(type="[^"]*") (optional="[^"]*")/g, '$2 $1'));

describeWithCorpus("the PTDL report's instances in the registry", () => {
  const scratch = scratchFolder();

  test.each([
    ['figtodia-pathway.xml', 'figtodia-pathway.xml', /^$/],
    ['dia-tool.corrected.xml', 'dia-tool.corrected.xml', /^$/],
    ['dia-tool.xml', 'dia-tool.corrected.xml', /warning: .*line 78: .*rename them/],
  ])('%s comes out as %s', async (name, wanted, warning) => {
    const data = ['--data', join(scratch.path, name)];
    const added = await planets(['tools', 'add', corpus('planning/ptdl', name), ...data]);
    expect(added).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
    const { stdout } = await planets(['tools', 'export', ...data]);
    expect(content(stdout)).toEqual(content(readFileSync(corpus('planning/ptdl', wanted))));
  });
});
