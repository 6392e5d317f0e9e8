import { join } from 'node:path';
import { connect } from '../../src/index';
import { useBrowser } from '../support/browser';
import { scratchFolder } from '../support/command';
import { ffmpegIn, TONES } from '../support/media';
import { useServer } from '../support/server';

const scratch = scratchFolder();
const server = useServer();
const browser = useBrowser();

test.each([
  ['Preserved', 'anull'],
  ['Changed', 'atrim=0:0.3'],
])(
  'the service and the console call AAC to WAV %s',
  async (verdict, filter) => {
    ffmpegIn(scratch.path)(`${TONES} source.m4a`);
    ffmpegIn(scratch.path)(`-i source.m4a -af ${filter} target.wav`);
    const service = await connect(server.url);
    const answer = await service.verify(
      join(scratch.path, 'source.m4a'),
      join(scratch.path, 'target.wav'),
    );
    expect(answer.verdict).toBe(verdict.toLowerCase());
    const page = await browser.open(server.url);
    await page.setInputFiles('[name=source]', join(scratch.path, 'source.m4a'));
    await page.setInputFiles('[name=target]', join(scratch.path, 'target.wav'));
    await page.getByRole('button', { name: 'Compare' }).press('Enter');
    expect(await page.locator('.banner h2').innerText()).toBe(verdict);
  },
  60_000,
);
