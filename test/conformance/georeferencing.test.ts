import { readFileSync } from 'node:fs';
import { corpus, describeWithCorpus } from '../corpus';
import { metadataFindings } from '../support/metadata';

describeWithCorpus("GDAL's GeoTIFF and GeoJP2 of one map", () => {
  const [tiff, jp2] = ['source.tif', 'target.jp2'].map((name) =>
    readFileSync(corpus('field', 'images', 'geotiff-to-geojp2', name)),
  );
  const double = (number) => Buffer.from(new Float64Array([number]).buffer);
  function changed(file, before, after) {
    const copy = Buffer.from(file);
    Buffer.from(after).copy(copy, file.indexOf(before));
    return copy;
  }

  test.each([
    ['to JP2', tiff, jp2],
    ['to TIFF', jp2, tiff],
  ])('keeps its place on the way %s, and a moved tie point is a loss', async (_, from, to) => {
    expect(await metadataFindings(from, to)).toMatchObject({ lost: [], unknown: [] });
    const moved = changed(to, double(400000), double(400001));
    expect((await metadataFindings(from, moved)).lost).toEqual([expect.stringContaining('400001')]);
  });

  test.each([
    ['400000.5', '400007.5'],
    ['EPSG::27700', 'EPSG::27701'],
  ])('GML in which %s is %s may neither go nor come', async (before, after) => {
    const other = changed(jp2, before, after);
    expect((await metadataFindings(other, tiff)).unknown).toHaveLength(1);
    expect((await metadataFindings(tiff, other)).unknown).toEqual([expect.stringContaining('GML')]);
  });
});
