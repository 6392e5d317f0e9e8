import sharp from 'sharp';
import { gradient } from '../../support/documents';
import { metadataFindings } from '../../support/metadata';

async function page(...artists) {
  const pictures = await Promise.all(
    artists.map((Artist, n) =>
      sharp(...gradient(16, n))
        .withExif({ IFD0: { Artist } })
        .jpeg()
        .toBuffer(),
    ),
  );
  const tags = pictures.map(
    (each) => `<img src="data:image/jpeg;base64,${each.toString('base64')}">`,
  );
  return Buffer.from(`<!DOCTYPE html><p>Two views</p>${tags.join('')}`);
}

test('the pictures of a document may not swap their creators', async () => {
  const source = await page('First', 'Second');
  const same = Buffer.concat([source, Buffer.from('\n')]);
  expect((await metadataFindings(source, same)).lost).toEqual([]);
  expect((await metadataFindings(source, await page('Second', 'First'))).lost).toEqual([
    expect.stringContaining('"First" became "Second"'),
    expect.stringContaining('"Second" became "First"'),
  ]);
});
