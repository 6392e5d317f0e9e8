import { compare, fpm } from '../../src';
import { allFormats } from '../../src/xcl/catalogue';
import { compSet, normData, pcr, xcdl } from '../support/xml';

const VALUES = {
  int: ['8', '3'],
  rational: ['1.5', '72'],
  intList: ['1 2 3 4', '1 2 5 4'],
  rationalList: ['0.5 2 3', '0.5 2 4.25'],
  string: ['two words', 'two birds'],
  label: ['one', 'two'],
};
const BY_TYPE = { bool: ['true', 'false'], time: ['2008-01-01T00:00:00', '2009-01-01T00:00:00'] };

/** An object that holds the property as the catalogue declares it. */
function objectWith({ name, type, shape, ranged }, side) {
  if (shape === 'binaryNormData') return normData(['00 01 02', '00 07 02'][side]);
  const text = normData(VALUES.string[side], 'text');
  if (shape === 'textNormData') return text;
  const value =
    shape === 'reference'
      ? '<objectRef>.:o1</objectRef>'
      : `<labValue><val>${(BY_TYPE[type] ?? VALUES[shape])[side]}</val><type>${type}</type></labValue>`;
  const range = '<valueSetRelations/><dataRef><ref begin="0" end="2" id="nd1"/></dataRef>';
  return (
    `${text}<property id="p"><name>${name}</name><valueSet id="v">${value}` +
    (ranged
      ? `<dataRef ind="normSpecific" propertySetId="s"/></valueSet></property><propertySet id="s">${range}</propertySet>`
      : '</valueSet></property>')
  );
}

test('every property and metric that FPM offers runs', async () => {
  const walked = new Set();
  for (const format of allFormats()) {
    const [answer] = fpm(format.puids[0]);
    for (const [index, { name, metrics }] of answer.properties.entries()) {
      const declared = format.properties[index];
      if (walked.has(`${name} ${declared.shape}`)) continue;
      walked.add(`${name} ${declared.shape}`);
      const [source, target] = [0, 1].map((side) => ({
        name,
        content: xcdl(objectWith(declared, side)),
      }));
      const config = {
        name,
        content: pcr(compSet({ [name]: metrics.map((metric) => metric.name) })),
      };
      const [result] = (await compare(source, target, { config })).sets[0].properties;
      const types = { boolean: 'bool', bigint: 'int', number: 'rational' };
      expect([
        name,
        result.metrics
          .map((each) => `${each.name} ${each.error?.reason ?? types[typeof each.value]}`)
          .sort(),
      ]).toEqual([name, metrics.map((metric) => `${metric.name} ${metric.type}`).sort()]);
    }
  }
  expect(walked.size).toBeGreaterThan(50);
});

test('order and repeats are kept, and an unknown PUID is unavailable', () => {
  expect(
    fpm(['fmt/13:fmt/999:', 'info:pronom/fmt/18', 'fmt_412', 'fmt/13']).map(
      ({ puid, available }) => [puid, available],
    ),
  ).toEqual([
    ['fmt/13', true],
    ['fmt/999', false],
    ['fmt/18', true],
    ['fmt/412', true],
    ['fmt/13', true],
  ]);
});
