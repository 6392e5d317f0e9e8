import { corpus, describeWithCorpus } from '../corpus';
import { extract, normDataOf, sha256, valuesOf } from '../support/extract';

async function soundOf(...parts) {
  const [object] = (await extract(corpus(...parts))).objects;
  const { sampleRate, duration, bitsPerSample, channelLayout } = valuesOf(object);
  return { sampleRate, duration, bitsPerSample, channelLayout, digest: sha256(normDataOf(object)) };
}

describeWithCorpus('one recording in two formats', () => {
  test.each([
    ['int16', 'int16'],
    ['int16WE', 'int16C'],
    ['int24', 'int24'],
    ['float32', 'float32C'],
  ])('the %s WAV is the %s AIFF', async (wav, aiff) => {
    expect(await soundOf('extractor', 'corpus', 'wav', `M1F1-${wav}-AFsp.wav`)).toEqual(
      await soundOf('extractor', 'corpus', 'aiff', `M1F1-${aiff}-AFsp.aif`),
    );
  });

  test('a FLAC is its WAV, unless one sample changed', async () => {
    const pair = (name) =>
      Promise.all(['source.wav', 'target.flac'].map((file) => soundOf('migrations', name, file)));
    const [[source, target], [before, after]] = [
      await pair('wav-to-flac'),
      await pair('audio-one-sample'),
    ];
    expect(target).toEqual(source);
    expect(after.digest).not.toBe(before.digest);
  });
});
