import { readFileSync } from 'node:fs';
import { connect } from '../../src';
import { corpus, describeWithCorpus } from '../corpus';
import { useBrowser } from '../support/browser';
import { planets } from '../support/command';
import { useServer } from '../support/server';

describeWithCorpus('video from the field', () => {
  const pairs = ['sound-and-video', 'sequences'].flatMap((folder) =>
    readFileSync(corpus('field', folder, 'pairs.tsv'), 'utf8')
      .split('\n')
      .map((line) => line.split('\t'))
      .filter(([, target]) => target?.endsWith('.mkv'))
      .map(([source, target, verdict]) => [source, verdict, target, folder]),
  );

  test.each(pairs)('%s is %s through the command', async (source, verdict, target, folder) => {
    const { stdout } = await planets(['verify', source, target, '--format', 'json'], {
      cwd: corpus('field', folder),
    });
    expect(JSON.parse(stdout)).toMatchObject({ verdict, profile: 'video' });
  });

  describe('on a server', () => {
    const server = useServer();
    const browser = useBrowser();
    const [source, target] = ['source.mov', 'target.mkv'].map((name) =>
      corpus('field', 'sound-and-video', 'video-one-sample', name),
    );

    test('the service names the frame', async () => {
      expect(await (await connect(server.url)).verify(source, target)).toMatchObject({
        verdict: 'changed',
        findings: [{ cause: 'frames', message: 'frames: frame 5 (0.16 s) is different' }],
      });
    });

    test('the console shows it', async () => {
      const page = await browser.open(server.url);
      await page.setInputFiles('[name=source]', source);
      await page.setInputFiles('[name=target]', target);
      await page.getByRole('button', { name: 'Compare' }).press('Enter');
      expect(await page.locator('.banner h2').innerText()).toBe('Changed');
      expect(await page.innerText('#result')).toMatch(
        /first that differs: frame 5[^]*pixels? differ/,
      );
    });
  });
});
