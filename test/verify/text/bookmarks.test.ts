import { pdf } from '../../support/pdf';
import { verifyUnder } from '../../support/verify';

const leadingTo = (url) =>
  pdf('', { catalog: `/Outlines << /First << /Title (Maps) /A << /S /URI /URI (${url}) >> >> >>` });

test("an equals sign in a bookmark's address does not end up in its title", async () => {
  const [was, is] = ['https://example.org/?a=1', 'https://example.org/?b=2'];
  const { losses } = await verifyUnder('text', leadingTo(was), leadingTo(is));
  expect(losses).toEqual([`bookmark: "Maps" led to ${was}, and now to ${is}`]);
});
