import { createHash } from 'node:crypto';
import { be, bext, BEXT_FIELDS, bytesOf, fmt, hex, iff, le, riff, wav } from '../../support/audio';
import { extract, normDataOf, sha256, valuesOf } from '../../support/extract';

async function read(bytes, limits?) {
  const { format, objects } = await extract(bytes, limits);
  return {
    ...valuesOf(objects[0]),
    puid: format.puid,
    hex: normDataOf(objects[0]).toString('hex'),
  };
}

async function refusesEveryCut(bytes, from) {
  for (let size = from; size < bytes.length; size++) {
    await expect(read(bytes.subarray(0, size))).rejects.toMatchObject({ name: 'InputError' });
  }
}

const frame = (id, ...parts) => bytesOf(id, be(bytesOf(...parts).length), '\0\0', ...parts);
const id3 = (...frames) => bytesOf('ID3\x03\0\0', be(bytesOf(...frames).length), ...frames);
const TAG = id3(
  frame('TIT2', '\x01', Buffer.from('\ufeffCafé', 'utf16le')),
  frame('TRCK', '\x007'),
  frame('COMM', '\0eng\0Windy'),
  frame('APIC', '\0image/png\0\x03\0art'),
  frame('PRIV', 'own'),
);
const TAG_FIELDS = {
  documentTitle: 'Café',
  metadataField: 'track=7',
  comment: 'Windy',
  attachment: `picture3=sha256:${sha256('art')}`,
  otherData: `ID3 PRIV=sha256:${sha256('own')}`,
};

describe('WAV', () => {
  test.each([
    ['8 bits', { bits: 8 }, '0080ff01', '80007f81', '8'],
    ['24 bits', { bits: 24 }, '010203 040586', '030201860504', '24'],
    ['12 bits', { bits: 12 }, '1002', '0210', '12'],
    ['bits below the declared 12', { bits: 12 }, '1202', '0212', '15'],
    ['24 bits in 32', { bits: 32, valid: 24 }, '00010203 00040506', '030201060504', '24'],
    ['bits below the valid 24', { bits: 32, valid: 24 }, '80010203', '03020180', '25'],
    ['floats', { tag: 3, bits: 32 }, '0000c03f', '3fc00000', '32'],
    ['A-law', { tag: 6, bits: 8 }, 'd555aa2a', '0008fff87e008200', '16'],
    ['mu-law', { tag: 7, bits: 8 }, 'ff8000fe', '00007d7c82840008', '16'],
  ])('puts %s in the normal form', async (_, format, data, normal, bitsPerSample) => {
    expect(await read(wav(format, hex(data)))).toMatchObject({ hex: normal, bitsPerSample });
  });

  test('describes the sound', async () => {
    expect(await read(wav({ channels: 3, valid: 16, mask: 9 }, Buffer.alloc(18)))).toMatchObject({
      puid: 'fmt/143',
      numberOfChannels: '3',
      sampleRate: '8000',
      numSampleFrames: '3',
      duration: '3/8000',
      byteRate: '48000',
      channelLayout: 'frontLeft lowFrequency unassigned',
    });
  });

  test('reads RIFX, RF64 and BW64', async () => {
    const rifx = iff('RIFX', 'WAVE', fmt({ order: be }), iff('data', hex('0102')));
    expect((await read(rifx)).hex).toBe('0102');
    const ds64 = riff('ds64', le(74), le(0), le(2), Buffer.alloc(16));
    const ones = hex('ffffffff');
    for (const id of ['RF64', 'BW64']) {
      const file = bytesOf(id, ones, 'WAVE', ds64, fmt(), 'data', ones, hex('0201'));
      expect(await read(file)).toMatchObject({ hex: '0102', puid: 'fmt/712' });
      await refusesEveryCut(file, 12);
    }
  });

  test('reads bext, INFO and cue points', async () => {
    const point = (id, at) => bytesOf(le(id), le(at), 'data', le(0), le(0), le(at));
    const info = riff('LIST', 'INFO', riff('INAM', 'Caf\xe9\0'), riff('IPRD', 'Ports\0'));
    const labels = riff('LIST', 'adtl', riff('labl', le(2), 'Gull\0'));
    const cue = riff('cue ', le(2), point(1, 0), point(2, 1));
    expect(await read(wav({}, Buffer.alloc(4), bext, info, cue, labels))).toMatchObject({
      puid: 'fmt/704',
      documentTitle: 'Café',
      metadataField: [...BEXT_FIELDS, 'album=Ports'],
      cuePoint: ['0', '1=Gull'],
    });
  });

  test('reads ID3 and XMP', async () => {
    const xmp = `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description
      xmlns:dc="http://purl.org/dc/elements/1.1/" dc:source="Tape"/></r:RDF>`;
    expect(await read(wav({}, hex('0000'), riff('id3 ', TAG), riff('_PMX', xmp)))).toMatchObject({
      ...TAG_FIELDS,
      xmp_Metadata: 'dc:source=Tape',
    });
  });

  test.each([
    ['\x03', bytesOf(be(6), '\0\0', be(0))],
    ['\x04', bytesOf(be(6), '\x01\0')],
  ])('reads an ID3 tag past its extended header (%#)', async (version, header) => {
    const body = bytesOf(header, frame('TIT2', '\0Bell'));
    const chunk = riff('id3 ', 'ID3', version, '\0\x40', be(body.length), body);
    const fields = await read(wav({}, hex('0000'), chunk));
    expect([fields.documentTitle, fields.otherData]).toEqual(['Bell', undefined]);
  });

  test('keeps the digest of whatever it does not read, apart from padding', async () => {
    const chunks = [riff('iXML', '<a/> \0'), riff('JUNK', 'x'), riff('bext', 'short')];
    const file = bytesOf(wav({}, hex('0000'), ...chunks), 'TAG and some more');
    expect((await read(file)).otherData).toEqual([
      `iXML=sha256:${sha256('<a/>')}`,
      `bext=sha256:${sha256('short')}`,
      `trailingData=sha256:${sha256('TAG and some more')}`,
    ]);
  });

  test('reads an odd chunk that lacks its pad byte', async () => {
    expect((await read(wav({}, hex('0201'), bytesOf('note', le(1), 'x')))).hex).toBe('0102');
  });

  test.each([
    [wav({ tag: 0x55 }, hex('0000')), 'cannot decode MP3'],
    [wav({ tag: 2, bits: 4 }, hex('0000')), 'cannot decode Microsoft ADPCM'],
    [wav({ channels: 0 }, hex('0000')), 'no channels'],
    [wav({}, hex('000000')), 'inside a sample frame'],
    [wav({}, hex('0000'), riff('data', 'ab')), 'one data chunk'],
    [bytesOf(wav({}, ''), hex('0102')), 'never finished'],
    [riff('RIFF', 'WAVE', fmt(), 'data', le(0xfffffff0), 'ab'), 'data chunk is cut short'],
  ])('refuses a file with its cause (%#)', async (file, cause) => {
    await expect(read(file)).rejects.toThrow(cause);
  });

  test('refuses a file cut anywhere, even between chunks after the sound', () =>
    refusesEveryCut(riff('RIFF', 'WAVE', fmt(), riff('data', 'abcd'), riff('note', 'ab')), 12));
});

describe('AIFF', () => {
  const comm = (frames, bits, type = '', rate = '400bfa00000000000000') =>
    iff('COMM', be(1, 2), be(frames), be(bits, 2), hex(rate), type);
  const ssnd = (data) => iff('SSND', be(2), be(0), '\0\0', hex(data));

  test.each([
    ['NONE', 8, '80', '80'],
    ['sowt', 16, '0102', '0201'],
    ['fl64', 64, '3ff8000000000000', '3ff8000000000000'],
    ['alaw', 16, 'aa', '7e00'],
  ])('reads %s, with the sound first and at an offset', async (type, bits, data, normal) => {
    expect((await read(iff('FORM', 'AIFC', ssnd(data), comm(1, bits, type)))).hex).toBe(normal);
  });

  test('reads a fractional rate, text and markers', async () => {
    const file = iff(
      'FORM',
      'AIFF',
      comm(1, 16, '', '400bfa04000000000000'),
      ...[iff('NAME', 'Dawn'), iff('AUTH', 'Archive'), iff('(c) ', '2001'), iff('ANNO', 'One')],
      iff('COMT', be(1, 2), be(86401), be(2, 2), be(3, 2), 'Two\0'),
      iff('MARK', be(2, 2), be(1, 2), be(0), '\0\0', be(2, 2), be(1), '\x04Gull\0'),
      ssnd('0102'),
    );
    expect(await read(file)).toMatchObject({
      sampleRate: '16001/2',
      duration: '2/16001',
      documentTitle: 'Dawn',
      artist: 'Archive',
      copyrightNote: '2001',
      comment: ['One', 'Two'],
      metadataField: ['commentTime=1904-01-02T00:00:01', 'commentMarker=2'],
      cuePoint: ['0', '1=Gull'],
    });
    await refusesEveryCut(file, 12);
  });

  test.each([
    [comm(1, 16, 'ima4'), 'codec "ima4"'],
    [comm(0xffffffff, 16, 'NONE'), 'cut short'],
    [comm(1, 16, 'NONE', '7fff8000000000000000'), 'sample rate'],
  ])('refuses a file with its cause (%#)', async (chunk, cause) => {
    await expect(read(iff('FORM', 'AIFC', chunk, ssnd('0102')))).rejects.toThrow(cause);
  });
});

test('reads samples that the end of a chunk of the file splits', async () => {
  const data = Buffer.alloc(3 * 200000, hex('010203 040506 070809 0a0b0c 0d0e0f'));
  const normal = Buffer.alloc(data.length, hex('030201 060504 090807 0c0b0a 0f0e0d'));
  expect(sha256((await read(wav({ bits: 24 }, data))).hex)).toBe(sha256(normal.toString('hex')));
});

describe('FLAC', () => {
  const binary = (value, width) =>
    BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0');
  const packed = (bits) =>
    Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));

  function withCrc(bytes, width, polynomial) {
    let crc = 0;
    for (const bit of [...bytes].map((byte) => binary(byte, 8)).join('')) {
      crc = ((crc << 1) ^ (crc >> (width - 1) === Number(bit) ? 0 : polynomial)) % 2 ** width;
    }
    return bytesOf(bytes, be(crc, width / 8));
  }

  /** One mono frame of two samples. */
  function flac(depth, subframe, { total = 2, md5 = Buffer.alloc(16), number = '00' } = {}) {
    const info = packed(binary(8000, 20) + '000' + binary(depth - 1, 5) + binary(total, 36));
    const header = withCrc(hex(`fff86000 ${number} 01`), 8, 7);
    const sound = withCrc(bytesOf(header, packed(subframe)), 16, 0x8005);
    return bytesOf('fLaC', hex('80000022 00100010 000000000000'), info, md5, sound);
  }
  const verbatim = (depth, ...samples) =>
    '00000010' + samples.map((sample) => binary(sample, depth)).join('');
  const plain = (options?) => flac(16, verbatim(16, 258, -2), options);

  test.each([
    [4, verbatim(4, -8, 7), '8070'],
    [20, verbatim(20, 1, -1), '000010fffff0'],
    [32, verbatim(32, 2 ** 31 - 1, 1 - 2 ** 31), '7fffffff80000001'],
    // First-order prediction from 5, and an escaped residual of -3.
    [8, '00010010' + binary(5, 8) + '0000001111' + binary(3, 5) + binary(-3, 3), '0502'],
  ])('reads %i bits exactly', async (depth, subframe, normal) => {
    expect((await read(flac(depth, subframe))).hex).toBe(normal);
  });

  test('has padding only where that could hold no content', async () => {
    const file = plain();
    file[4] = 0;
    const padded = async (data) =>
      (await read(bytesOf(file.subarray(0, 42), hex('81'), be(600, 3), data, file.subarray(42))))
        .otherData;
    expect(await padded(Buffer.alloc(600))).toBeUndefined();
    expect(String(await padded('words '.repeat(100)))).toMatch(/^data in /);
  });

  test('reads a leading ID3 tag, and a stream of unknown length', async () => {
    const file = bytesOf(TAG, plain({ total: 0 }));
    expect(await read(file)).toMatchObject({ ...TAG_FIELDS, hex: '0102fffe' });
  });

  test.each([
    ['a tag', bytesOf('TAG', Buffer.alloc(125, 1))],
    ['another stream', plain()],
    ['more than the search from the end covers', Buffer.alloc(1100000, 1)],
  ])('accounts for %s after the last frame', async (_, rest) => {
    expect(await read(bytesOf(plain(), rest))).toMatchObject({
      hex: '0102fffe',
      otherData: expect.stringContaining(sha256(rest)),
    });
  });

  test('refuses a copy of the last frame after other data', async () => {
    await expect(read(bytesOf(plain(), 'hidden', plain().subarray(42)))).rejects.toThrow('stray');
  });

  test('verifies the MD5, the CRC, the order and the length', async () => {
    const md5 = createHash('md5').update(hex('0201feff')).digest();
    expect((await read(plain({ md5 }))).hex).toBe('0102fffe');
    await expect(read(plain({ md5: md5.reverse() }))).rejects.toThrow('MD5');
    const flipped = plain();
    flipped[flipped.length - 3] ^= 1;
    await expect(read(flipped)).rejects.toThrow('CRC');
    await expect(read(plain({ number: '01' }))).rejects.toThrow('out of sequence');
    await expect(read(plain({ total: 3 }))).rejects.toThrow('2 of its 3 samples');
    await expect(read(plain({ total: 1 }))).rejects.toThrow('goes past');
    await expect(read(plain({ total: 2 ** 35 }))).rejects.toThrow('too little data');
    await expect(extract(plain(), { maxDecodedBytes: 3 })).rejects.toThrow('--max-decoded-bytes');
    await refusesEveryCut(plain(), 4);
  });
});
