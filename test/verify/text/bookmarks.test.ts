import { pdf } from '../../support/pdf';
import { verifyUnder } from '../../support/verify';

const leadingTo = (url) =>
  pdf('', { catalog: `/Outlines << /First << /Title (Maps) /A << /S /URI /URI (${url}) >> >> >>` });

test("an equals sign in a bookmark's address does not end up in its title", async () => {
  const [was, is] = ['https://example.org/?a=1', 'https://example.org/?b=2'];
  const { losses } = await verifyUnder('text', leadingTo(was), leadingTo(is));
  expect(losses).toEqual([`bookmark: "Maps" led to ${was}, and now to ${is}`]);
});

describe('a named destination counts as its page', () => {
  const written = pdf('', {
    catalog: '/Outlines << /First << /Title (A) /Dest [3 0 R /Fit] >> >>',
  });
  const named = (tree) =>
    pdf('', { catalog: `/Outlines << /First << /Title (A) /Dest (a) >> >> ${tree}` });

  test.each([
    '/Names << /Dests << /Names [(a) << /D [3 0 R /Fit] >>] >> >>',
    '/Dests << /a [3 0 R /Fit] >>',
  ])('in %s', async (tree) => {
    expect((await verifyUnder('text', named(tree), written)).verdict).toBe('preserved');
    expect((await verifyUnder('text', named(tree), named(''))).losses).toEqual([
      'bookmark: "A" led to #page=1, and now to #a',
    ]);
  });
});

test('bookmarks in another order are a change', async () => {
  const listing = (a, b) =>
    pdf('', { catalog: `/Outlines << /First << /Title (${a}) /Next << /Title (${b}) >> >> >>` });
  const { losses } = await verifyUnder('text', listing('A', 'B'), listing('B', 'A'));
  expect(losses).toEqual(['bookmarks: their order differs']);
});
