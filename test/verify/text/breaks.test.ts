import { verifyUnder } from '../../support/verify';

const FIRST =
  'The board met on Monday and agreed that the old pier should be mended before winter.';
const SECOND =
  'Nobody could say what the work would cost, so the clerk was told to ask three builders.';
const wrap = (text, width) => text.replace(new RegExp(`(.{1,${width}})(?: |$)`, 'g'), '$1\n');
const both = (width, between = '\n') => wrap(FIRST, width) + between + wrap(SECOND, width);
const judged = (source, target) => verifyUnder('text', Buffer.from(source), Buffer.from(target));

test.each([
  ['wrapped afresh', both(40), both(62)],
  ['unwrapped', both(30), `${FIRST}\n\n${SECOND}`],
  ['given a line for each paragraph', both(40), `${FIRST}\n${SECOND}`],
  ['wrapped for the first time', `${FIRST}\n\n${SECOND}`, both(40)],
  [
    'a list with its items wrapped',
    `- ${FIRST}\n- ${SECOND}`,
    wrap(`- ${FIRST}`, 40) + wrap(`- ${SECOND}`, 40),
  ],
  ['made a web page', both(40), `<p>${FIRST}</p><p>${SECOND}</p>`],
  ['put in pre', 'a,1\nb,2\n\nc,3', '<pre>a,1\nb,2\n\nc,3</pre>'],
  ['taken from a web page', `<p>${FIRST}</p><p>${SECOND}</p>`, both(40)],
])('text that is %s is preserved', async (_, source, target) => {
  expect((await judged(source, target)).losses).toEqual([]);
});

test.each([
  ['paragraphs', both(40)],
  ['paragraphs of one line', `${FIRST}\n${SECOND}\n`],
  ['indented paragraphs', `  ${both(43, '  ')}`],
  ['bullets', `- ${FIRST}\n- nails`],
  ['numbered items', '1. rope for the pier\n2. nails for the shed'],
  ['a bare list', 'rope\nnails\ntar'],
  ['rows with commas', 'item,price\nrope,12'],
  ['rows with tabs', 'item\tprice\nrope\t12'],
  ['aligned rows', 'item    price\nrope    12'],
])('%s run together are a loss', async (_, source) => {
  const { findings } = await judged(source, source.replaceAll('\n', ' '));
  expect(findings[0]).toMatchObject({ cause: 'paragraphs', outcome: 'changed' });
});

test.each([
  ['a blank line among wrapped lines', both(43), both(43, '')],
  ['into a web page', both(40), `<p>${both(40)}</p>`],
  ['out of a web page', `<p>${FIRST}</p><p>${SECOND}</p>`, `${FIRST} ${SECOND}`],
])('a paragraph break is lost: %s', async (_, source, target) => {
  expect((await judged(source, target)).losses).toEqual([
    expect.stringMatching(/"Nobody could say.* joined the one before/),
  ]);
});
