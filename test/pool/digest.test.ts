import { startDigest, THREAD_BYTES } from '../../src/pool/digest';

test.each([0, THREAD_BYTES])(
  'hashes bands that are then overwritten, told of %i bytes',
  async (size) => {
    const digest = await startDigest('md5', size);
    try {
      // The last test of RFC 1321, A.5, in bands that grow.
      const text = Buffer.from('1234567890'.repeat(8));
      for (let at = 0, length = 1; at < text.length; at += length++) {
        const band = text.subarray(at, at + length);
        await digest.update(band);
        band.fill(0);
      }
      expect(Buffer.from(await digest.result()).toString('hex')).toBe(
        '57edf4a22be3c955ac49da2e2107b67a',
      );
    } finally {
      digest.close();
    }
  },
);
