import { join } from 'node:path';
import { DEFAULT_LIMITS as limits } from '../../src/limits';
import { readProfile } from '../../src/verify/profile';
import { inputDocument } from '../../src/xml/input';

test('a version 2 profile is read whole, over the one that it extends', async () => {
  const read = async (community) => {
    const document = inputDocument(join(__dirname, '2/profile.xml'), 'profile');
    const { name, kind, properties } = await readProfile(document, community, limits);
    expect([name, kind]).toEqual(['reading-room', 'raster']);
    return Object.fromEntries(properties.map((each) => [each.id, each]));
  };
  expect(await read('archive')).toMatchObject({
    pixels: { significance: 10 },
    resolution: { significance: 0 },
    width: { significance: 10, measures: [{ properties: ['imageWidth'], metric: 'equal' }] },
  });
  expect((await read('dissemination')).psnr.constraints).toMatchObject([
    { range: ['45', 'INF'], unit: 'dB' },
  ]);
});
