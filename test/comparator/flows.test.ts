import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { compare, extract } from '../../src';
import { comparePair } from '../../src/comparator/compare-pair';
import { collect } from '../../src/io/flow';
import { memoryBytes } from '../../src/io/bytes';
import { DEFAULT_LIMITS } from '../../src/limits';
import { readXcdl } from '../../src/xcl/read-xcdl';
import { xcdlNode } from '../../src/xcl/write-xcdl';
import { DEFER_FROM_BYTES } from '../../src/xml/parse';
import { streamXml, xmlString } from '../../src/xml/write';
import { example } from '../support/command';
import { flowIn } from '../support/flow';
import { normData, property, xcdl } from '../support/xml';

/** Gives bytes in bands of one size, and counts its readings. */
function banded(bytes, size) {
  const inner = flowIn(Uint8Array.from(bytes), [size]);
  const flow = {
    size: inner.size,
    readings: 0,
    bands() {
      flow.readings++;
      return inner.bands();
    },
  };
  return flow;
}

const described = (data) => ({
  objects: [
    {
      id: 'o1',
      normData: [{ id: 'nd1', type: 'image', ...data }],
      properties: [],
      propertySets: [],
    },
  ],
});

const image = (flow, shape) => ({
  flow,
  samples: { kind: 'image', colour: 'grey', sampleBytes: 1, depth: 8, ...shape, ...flow },
});

async function measured(source, target, names, limits = {}) {
  const metrics = names.map((each, id) => {
    const [name, param] = each.split('#');
    return { id: String(id), name, param };
  });
  const [{ properties }] = await comparePair(
    { name: 'a', description: described(source) },
    { name: 'b', description: described(target) },
    [{ id: '0', name: 'normData', metrics }],
    { limits: { ...DEFAULT_LIMITS, ...limits } },
  );
  const [result] = properties;
  return { ...result, printed: result.metrics.map(({ text, error }) => text ?? error.code09) };
}

describe('normData that flows', () => {
  const [a, b] = [
    [2, 4, 4, 4, 5, 5, 7, 9],
    [2, 7, 0, 4, 5, 5, 7, 9],
  ];

  test.each([1, 3, 8])('is read once for all the metrics, in bands of %i', async (size) => {
    const flows = [banded(a, size), banded(b, 2)];
    const { printed, values } = await measured({ flow: flows[0] }, { flow: flows[1] }, [
      'hammingDistance',
      'euclidDistance',
      'standardDeviation',
      'simpleMatchCoefficientN#2',
      'simpleMatchCoefficientN#4',
    ]);
    expect(printed.map(Number)).toEqual([2, 5, 2, 0.5, 0.5]);
    expect([...values.target[0].bytes]).toEqual(b);
    expect(flows.map(({ readings }) => readings)).toEqual([1, 1]);
  });

  test('is collected for a metric that needs the whole, within the limit', async () => {
    const run = (limits) =>
      measured(
        { flow: banded([1, 2, 3], 2) },
        { flow: banded([2, 3, 4], 1) },
        ['jaccardDistance', 'hammingDistance'],
        limits,
      );
    expect((await run({})).printed.map(Number)).toEqual([0.5, 3]);
    expect((await run({ maxDecodedBytes: 2 })).printed).toEqual(['code_P_4', '3']);
  });

  test('is measured in the common layout of two images, in one pass', async () => {
    const flows = [banded([1, 2, 3, 4], 3), banded([1, 1, 2, 2, 3, 3, 4, 9], 5)];
    const size = { width: 2, height: 2 };
    const { printed } = await measured(
      image(flows[0], size),
      image(flows[1], { ...size, sampleBytes: 2, depth: 16 }),
      ['equal', 'hammingDistance', 'blockDistance'],
    );
    expect([printed[0], ...printed.slice(1).map(Number)]).toEqual(['false', 1, 5]);
    expect(flows.map(({ readings }) => readings)).toEqual([1, 1]);
  });

  test('has no distance when the same bytes have another shape', async () => {
    const blank = (width, height) => image(banded(Array(6).fill(255), 4), { width, height });
    const { printed } = await measured(blank(2, 3), blank(3, 2), [
      'equal',
      'hammingDistance',
      'RMSE',
    ]);
    expect(printed).toEqual(['false', 'code_B_50', 'code_B_50']);
  });

  test('is written as it would be from memory', async () => {
    const bytes = Uint8Array.from({ length: 100 }, (_, at) => at);
    const chunks = [];
    for await (const chunk of streamXml(xcdlNode(described({ flow: banded(bytes, 7) })))) {
      chunks.push(chunk);
    }
    expect(Buffer.concat(chunks).toString()).toBe(xmlString(xcdlNode(described({ bytes }))));
  });
});

describe('the hex of a large XCDL', () => {
  const lines = Math.ceil(DEFER_FROM_BYTES / 49);
  const filler = `${'0123456789abcdef'.repeat(3)}\n`.repeat(lines);
  const read = (content) =>
    readXcdl({ name: 'a.xcdl', bytes: memoryBytes(content) }, { limits: DEFAULT_LIMITS });

  test('stays in its document, however it is spelt', async () => {
    const odd = 'a<!-- c -->b <![CDATA[cd\r\n]]>&#x65;f';
    const content = Buffer.from(
      `\ufeff${xcdl(normData(`${odd} ${filler}${odd}`) + normData('07', 'image', 'nd2'))}`,
    );
    const [first, second] = (await read(content)).objects[0].normData;
    const due = Buffer.from(`abcdef${filler.replaceAll('\n', '')}abcdef`, 'hex');
    expect(due.equals(await collect(first.flow, Buffer.alloc))).toBe(true);
    expect([...(await collect(second.flow, Buffer.alloc))]).toEqual([7]);

    content.write('  ', content.indexOf('0123'));
    await expect(collect(first.flow, Buffer.alloc)).rejects.toThrow('changed while it was read');
  });

  test('is refused by its line, even where no metric reads it', async () => {
    const text = xcdl(normData(`${filler}0g`) + property('artist', 'string', 'x'));
    const line = text.slice(0, text.indexOf('0g')).split('\n').length;
    await expect(compare(Buffer.from(text), Buffer.from(xcdl('')))).rejects.toMatchObject({
      line,
      reason: expect.stringContaining('"g" is not a hex digit'),
    });
  });
});

test('damaged samples are an error, even where no metric reads them', async () => {
  const whole = readFileSync(example('scan.png'));
  // Spoils the compressed pixels and mends the chunk's CRC, so that only decoding shows it.
  const content = Buffer.from(whole);
  const start = content.indexOf('IDAT');
  const end = start + 4 + content.readUInt32BE(start - 4);
  content.fill(0xff, end - 20, end).writeUInt32BE(crc32(content.subarray(start, end)), end);
  const damaged = { name: 'bad.png', content };
  const config = Buffer.from(
    '<coco xmlns="http://www.planets-project.eu/xcl/schemas/xcl"><compSet>' +
      '<property id="30" name="imageWidth"><metric id="1" name="equal"/></property></compSet></coco>',
  );
  expect((await compare(whole, whole, { config })).sets[0].similarity).toBe(1);
  await expect(compare(whole, damaged, { config })).rejects.toThrow('bad.png');
  await expect(compare(damaged, whole, { config })).rejects.toThrow('bad.png');
  await expect(extract(damaged)).rejects.toThrow('bad.png');
});
