import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { DEFAULT_LIMITS as limits } from '../../../src/limits';
import { validateDocument } from '../../../src/xcl/documents';
import { xcdlNode } from '../../../src/xcl/write-xcdl';
import { inputDocument } from '../../../src/xml/input';
import { xmlString } from '../../../src/xml/write';
import { bmp } from '../../support/bitmaps';
import { normDataOf, stretchesOf, valuesOf } from '../../support/extract';
import { chunk, pngOf } from '../../support/png';
import { item, runXcel, shippedXcel, xcelOf } from '../../support/xcel';

const bytes = (text) => Buffer.from(text, 'latin1');
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const symbol = (attributes, body = '') => `<symbol ${attributes}>${body}</symbol>`;
const text = (attributes, body = '') => symbol(`interpretation="ASCII" ${attributes}`, body);
const define = (attributes, body) => `<item xsi:type="definitionItem" ${attributes}>${body}</item>`;
const method = (name, ...params) =>
  `<processingMethod name="${name}">${params
    .map((each) => `<param ${each.includes('="') ? each : `value="${each}"`}/>`)
    .join('')}</processingMethod>`;
const push = (id, body) => `<processing type="pushXCEL" xcelRef="${id}">${body}</processing>`;
const pull = (id, body = '') => `<processing type="pullXCEL" xcelRef="${id}">${body}</processing>`;
const configure = (body) => `<processing type="configureParser">${body}</processing>`;
const validate = (input) => validateDocument(inputDocument(input, 'document'), limits);
const run = (file, body, options = {}) => runXcel(bytes(file), xcelOf(body), options);

describe('the language', () => {
  test.each([
    ['units', '\x01\0\x02\0', symbol('name="a" interpretation="uint16"'), { a: '1 2' }],
    ['signed numbers', '\xfe\xff', symbol('name="a" interpretation="int16"'), { a: '-2' }],
    [
      '64 bits',
      '\xff'.repeat(8),
      symbol('name="a" interpretation="uint64"'),
      { a: `${2n ** 64n - 1n}` },
    ],
    [
      'exact fractions',
      '\x06\0\0\0\x04\0\0\0',
      symbol('name="a" interpretation="uint32Rational"'),
      { a: '3/2' },
    ],
    ['text as it is', '<&"\xdf\0', text('name="a"'), { a: '<&"ß' }],
    ['UTF-8', '\xc3\xa9\xe2\x82\xacx', text('name="a" encoding="utf-8" length="2"'), { a: 'é€' }],
    [
      'an absent first child',
      'b',
      text('value="a" optional="true"') + text('name="b" value="b"'),
      { b: 'b' },
    ],
    [
      'any order',
      'ba',
      item(text('name="a" value="a"') + text('name="b" value="b"'), 'order="all"'),
      { a: 'a', b: 'b' },
    ],
    [
      'a choice that leaves no trace',
      'ac',
      item(
        item(text('name="a" value="a"') + text('value="b"')) + text('name="b"'),
        'order="choice"',
      ),
      { b: 'ac' },
    ],
    [
      'windows',
      'abc',
      item(text('name="a"'), 'length="2"') + text('name="b"'),
      { a: 'ab', b: 'c' },
    ],
    [
      'detours',
      'abc',
      text('name="a" startposition="2"') + text('name="b" length="1"'),
      { a: 'c', b: 'a' },
    ],
    ['distinct values', 'aba', text('name="a" length="1" multiple="true"'), { a: ['a', 'b'] }],
    ['a repetition that stands still', 'a', text('name="a" length="0" multiple="true"'), { a: '' }],
    [
      'the long forms',
      'fmt abc',
      '<property interpretation="ASCII"><name>a</name><value>fmt </value></property>' +
        text(
          '',
          '<range><startposition xsi:type="sequential"/><length xsi:type="fixed">2</length></range><name>b</name>',
        ),
      { a: 'fmt ', b: 'ab' },
    ],
    [
      'expressions',
      '\x02abcdef',
      symbol('identifier="ID1" length="1"') +
        push('a', method('setLength', 'valueType="mathEx" value="1 + ID1 * 3 - 7 / 2"')) +
        text('identifier="a" name="a"'),
      { a: 'abcd' },
    ],
    [
      'lists',
      '\x03\x02ab',
      item(symbol('identifier="at" length="1" multiple="true"'), 'length="2"') +
        item(
          push('a', method('setStartPosition', 'listRef="at"')) +
            text('identifier="a" name="a" length="1"'),
          'identifier="turn"',
        ) +
        pull('turn') +
        item(pull('turn') + text('name="third" length="0"'), 'optional="true"'),
      { a: ['b', 'a'] },
    ],
    [
      'patterns',
      'a'.repeat(60),
      item(
        text('name="a" matchingBehaviour="regexp" value="(a+)+b"') +
          text('name="b" length="3" matchingBehaviour="regexp" value="a+"'),
        'order="choice"',
      ),
      { b: 'aaa' },
    ],
    [
      'the pattern filter',
      '(a)x(b)',
      push('a', method('addFilter', 'regExp', '\\((.)\\)')) + text('identifier="a" name="a"'),
      { a: 'ab' },
    ],
    [
      'joined values',
      'ab',
      text('identifier="c" length="1" multiple="true"') +
        text('identifier="a" name="a" length="0"') +
        push('a', method('setValue', 'valueRef="c"', 'all')),
      { a: ' a b' },
    ],
    [
      'a numbered match',
      'abc',
      text('identifier="c" length="1" multiple="true"') +
        text('identifier="a" name="a" length="0"') +
        push('a', method('getItemNumber', 'c', '1')),
      { a: 'b' },
    ],
    [
      'addresses',
      'a;b;c;',
      configure(method('setAddressingScheme', 'separator', '59') + method('goToLastAddress')) +
        text('name="a" length="1"') +
        configure(method('goToPreviousAddress') + method('goToNextAddress')) +
        text('name="b" length="1"'),
      { a: ';c', b: ';b' },
    ],
    [
      'internal sources',
      deflateSync('abc').toString('latin1'),
      push('z', method('addFilter', 'compression', 'FlateDecode')) +
        symbol('identifier="z"') +
        text('name="a" internalSource="z"'),
      { a: 'abc' },
    ],
  ])('has %s', async (_, file, body, values) => {
    expect(valuesOf((await run(file, body)).objects[0])).toEqual(values);
  });

  test('gives ranges, objects, ids and raw data as valid XCDL', async () => {
    const font = define('', text('name="fontName" length="1" normDataRelation="true"'));
    const picture = define(
      'name="imageData" newObject="true" objectType="image"',
      symbol('name="normData" length="2"'),
    );
    const body = picture + item(font + text('name="normData" length="2"'), 'multiple="true"');
    const description = await run('\x01\x02Ah\xe9Bya', body, { rawData: true });
    const [first, second] = description.objects;
    expect(stretchesOf(first, 'fontName')).toEqual([
      ['A', 'hé'],
      ['B', 'ya'],
    ]);
    expect(first.properties[0]).toMatchObject({
      id: 159,
      valueSets: [{ rawValue: '41' }, { rawValue: '42' }],
    });
    expect(valuesOf(first).imageData).toBe('.:o2');
    expect(normDataOf(second)).toEqual(hex('0102'));
    const xcdl = Buffer.from(xmlString(xcdlNode(description)));
    expect(await validate(xcdl)).toEqual({ kind: 'XCDL', valid: true, violations: [] });
  });

  test.each([
    [
      'ax',
      text('value="a"') + '\n' + text('value="b"'),
      /at byte 1, the value "x" is not allowed \(line 3 of/,
    ],
    [
      'a1a',
      item(text('value="a"') + text('name="n" length="1"'), 'multiple="true"'),
      /at byte 3, the data ends early/,
    ],
    ['a', push('a', method('addRelation')), /line 2: the method "addRelation" is not supported/],
    ['a', push('a', method('setLength', '1')), /no element has the identifier "a"/],
    ['a', symbol('interpretation="bit"'), /"bit" is not supported/],
    ['a', symbol('lenght="1"'), /not valid XCEL.*lenght/],
    [
      'a',
      push('a', method('addFilter', 'compression', 'LZW')) + symbol('identifier="a"'),
      /does not support "LZW"/,
    ],
    ['\xff\xff\xff\xff', text('name="a" encoding="utf-8"'), /not UTF-8/],
  ])('refuses %j by %s', async (file, body, message) => {
    await expect(run(file, body)).rejects.toThrow(message);
  });
});

describe("a client's XCEL", () => {
  const inflating =
    push('z', method('addFilter', 'compression', 'FlateDecode')) + symbol('identifier="z"');
  test.each([
    ['maxXcelDepth', 'a', item(pull('a'), 'identifier="a"'), {}],
    [
      'maxXcelSteps',
      'ab',
      item(
        item(configure(method('goToPreviousAddress')), 'identifier="back"') + symbol('length="1"'),
        'order="choice" multiple="true"',
      ),
      { maxXcelSteps: 10_000 },
    ],
    [
      'maxXcelBytes',
      'a'.repeat(1000),
      text('name="a" length="1" multiple="true"'),
      { maxXcelBytes: 10_000 },
    ],
    [
      'maxXcelBytes',
      deflateSync(Buffer.alloc(1e6)).toString('latin1'),
      inflating,
      { maxXcelBytes: 1e5 },
    ],
  ])('stops at %s', async (limit, file, body, limits) => {
    await expect(run(file, body, { limits })).rejects.toMatchObject({ limit });
  });

  test('reads other files only inside the folder', async () => {
    const top = mkdtempSync(join(tmpdir(), 'xcel-'));
    try {
      const folder = join(top, 'in');
      mkdirSync(folder);
      writeFileSync(join(top, 'outside'), 'no');
      writeFileSync(join(folder, 'inside'), 'yes');
      symlinkSync(join(top, 'outside'), join(folder, 'link'));
      const read = (path, options) => run('', text(`name="a" externalSource="${path}"`), options);
      expect(valuesOf((await read('inside', { folder })).objects[0])).toEqual({ a: 'yes' });
      await expect(read('inside', {})).rejects.toThrow('has no folder');
      for (const path of ['../outside', join(top, 'outside'), 'link', '.', 'missing']) {
        await expect(read(path, { folder })).rejects.toThrow("is no file in the input's folder");
      }
    } finally {
      rmSync(top, { recursive: true });
    }
  });
});

describe('the shipped XCELs', () => {
  const png = (...more) =>
    pngOf(
      chunk('IHDR', hex('00000002 00000001 01 03 000000')),
      ...more,
      chunk('IDAT', deflateSync(hex('00 80'))),
    );
  const palette = chunk('PLTE', hex('010203 040506'));
  const wav = (format, data = '0102 0304') =>
    hex(`52494646 28000000 57415645 666d7420 10000000 ${format} 64617461 04000000 ${data}`);
  const bitmap = (height = 2) => bmp(1, height, 24, 0, [], hex('010203 00 040506 00'));

  test.each([
    ['png', png(palette), '040506 010203'],
    ['wav', wav('0100 0100 401f0000 803e0000 0200 1000'), '0201 0403'],
    ['wav', wav('0100 0100 401f0000 401f0000 0100 0800', '00 80 81 ff'), '80 00 01 7f'],
    ['bmp', bitmap(), '060504 030201'],
  ])('%s gives the normal form, and refuses every cut', async (format, file, samples) => {
    const xcel = shippedXcel(format);
    expect(await validate(xcel)).toMatchObject({ kind: 'XCEL', valid: true });
    expect(normDataOf((await runXcel(file, xcel)).objects[0])).toEqual(hex(samples));
    for (let length = 0; length < file.length; length++) {
      await expect(runXcel(file.subarray(0, length), xcel)).rejects.toThrow(
        /at byte \d+.*line \d+/,
      );
    }
  });

  test.each([
    ['png', png(), /at byte/],
    ['png', png(chunk('PLTE', hex('010203'))), /no colour 1/],
    ['png', png(Buffer.from(palette).fill(9, 9, 10)), /checksum/],
    ['png', png(palette, chunk('acTL', hex('0000000100000000'))), /at byte/],
    ['wav', wav('0600 0100 401f0000 401f0000 0100 0800'), /"6" is not allowed/],
    ['bmp', bitmap(-2), /imageHeight/],
  ])('%s refuses what it cannot give exactly', async (format, file, message) => {
    await expect(runXcel(file, shippedXcel(format))).rejects.toThrow(message);
  });

  test("the tutorial's example reads", async () => {
    const example = (name) => join(__dirname, '../../../examples', name);
    const [object] = (await runXcel(example('steps.tile'), example('tile.xcel.xml'))).objects;
    expect(valuesOf(object)).toMatchObject({ documentTitle: 'Steps', imageWidth: '3' });
    expect(normDataOf(object)).toEqual(hex('00 33 66 99 cc ff'));
  });
});
