import { findCheck, KIND_TABLE } from '../../src/verify/kinds';
import { KINDS, shippedProfile } from '../../src/verify/profile';

const tablesOf = async (kind) =>
  (await Promise.all(KIND_TABLE[kind].checks.map((load) => load()))).map(({ CHECKS }) => CHECKS);

test.each(KINDS)("the shipped %s profile needs no other kind's checks", async (kind) => {
  const own = (await tablesOf(kind)).flatMap((table) => Object.keys(table));
  const { properties } = await shippedProfile(kind);
  const named = properties.flatMap(({ measures }) =>
    measures.flatMap(({ metric }) => metric ?? []),
  );
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter((name) => !own.includes(name))).toEqual([]);
});

test("a profile may name another kind's check, in any letter case", async () => {
  const [text] = await tablesOf('text');
  expect(await findCheck('SAMEWORDS', 'raster')).toBe(text.sameWords);
  expect(await findCheck('sameWarmth', 'raster')).toBeUndefined();
});

test('the checks of content say so, and those of its size or markup do not', async () => {
  const content = `samePixels imagePsnr imageSsim imageRmse worstBlockPsnr largestPixelError
    sameSound soundAboveError soundAboveWorstError sameWords sameBodies`;
  for (const name of content.split(/\s+/)) {
    expect([name, (await findCheck(name)).readsContent]).toEqual([name, true]);
  }
  for (const name of ['sameDimensions', 'sameDuration', 'sameTables', 'sameBodyLinks']) {
    expect([name, (await findCheck(name)).readsContent]).toEqual([name, undefined]);
  }
});
