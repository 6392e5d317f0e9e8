// Damages pages in small ways. Whatever Poppler shows as visibly different must not be preserved.
import { execFileSync } from 'node:child_process';
import { campaign, randomFrom } from '../fuzz/campaign';
import { DAMAGE, pdfOf, randomPage } from '../support/damaged-pdf';
import { docx } from '../support/office';
import { popplerPage, visiblyDifferent } from '../support/poppler';
import { verifyUnder } from '../support/verify';

/** Embeds every font, and writes the content afresh. */
function throughGhostscript(input) {
  const options = '-q -sstdout=%stderr -sDEVICE=pdfwrite -dAutoRotatePages=/None -o - -c';
  const embed = '<< /NeverEmbed [ ] >> setdistillerparams';
  return execFileSync('gs', [...options.split(' '), embed, '-f', '-'], { input, stdio: 'pipe' });
}

const tally = { cases: 0, visible: 0 };

function changeBetween(page, damaged) {
  const piece = Object.keys(page).find((each) => page[each] !== damaged[each]);
  const lines = [page, damaged].map((each) => each[piece].split('\n'));
  const [was, is] = lines.map((own, side) => own.filter((line) => !lines[1 - side].includes(line)));
  return `${piece} was: ${was}\n${piece} is:  ${is}`;
}

function sweep(name, runs, convert, communities) {
  campaign(name, runs, async (random, keep) => {
    const page = randomPage(random);
    const kind = random.pick(Object.keys(DAMAGE));
    let damaged = page;
    for (let tries = 0; tries < 5 && damaged === page; tries++)
      damaged = DAMAGE[kind](page, random);
    const source = pdfOf(page);
    const target = convert(pdfOf(damaged));
    keep(target);
    tally.cases++;
    if (!visiblyDifferent(popplerPage(convert(source)), popplerPage(target))) return;
    tally.visible++;
    // Dissemination may lose annotations.
    const community = page.marks ? 'archive' : random.pick(communities);
    const { verdict } = await verifyUnder('text', source, target, community);
    if (verdict !== 'preserved') return;
    // At 144 dpi Poppler may round a move of a third of a point up to a whole one.
    if (!visiblyDifferent(popplerPage(convert(source), 3), popplerPage(target, 3))) return;
    throw new Error(`${kind} is preserved for ${community}\n${changeBetween(page, damaged)}`);
  });
}

sweep('damaged pages', 40, (bytes) => bytes, ['archive', 'dissemination']);
// Ghostscript loses other things too, which would hide a miss from the archive's profile.
sweep('damaged and converted pages', 6, throughGhostscript, ['dissemination']);

const LINES = ['The weir rose by 385 mm.', 'Repairs begin in May.', 'Costs are not known.'];
const SOURCES = [
  Buffer.from(LINES.join('\n\n')),
  docx(LINES.map((line) => `<w:p><w:r><w:t>${line}</w:t></w:r></w:p>`).join('')),
];
const PRINTED = [
  `0.9 g 5 4 190 20 re f 0 g BT /E 9 Tf 10 12 Td (${LINES[0]}) Tj ET`,
  `0 0 200 30 re W n BT /F 10 Tf 0 Tr 100 Tz 1 0 0 1 10 12 Tm (${LINES[1]}) Tj ET`,
  `/OC /L BDC 0 0 0 1 k BT /E 9 Tf 10 12 Td (${LINES[2]}) Tj ET EMC`,
].map((block, n) => `q 1 0 0 1 0 ${120 - 35 * n} cm ${block} Q`);

// A source without pages may be laid out in any way, so here the question is whether a line shows.
campaign('damaged prints of pages', 10, async (random, keep) => {
  const page = { ...randomPage(random), content: PRINTED.join('\n'), marks: '' };
  const kind = random.pick([
    'operand',
    'operator',
    'added statement',
    'drawing order',
    'box',
    'entry',
  ]);
  const damaged = DAMAGE[kind](page, random);
  const [source, target] = [random.pick(SOURCES), pdfOf(damaged)];
  keep(target);
  tally.cases++;
  const shown = popplerPage(target);
  const without = (line) => pdfOf({ ...damaged, content: damaged.content.replace(line, '') });
  const lost = LINES.find((line) => !visiblyDifferent(shown, popplerPage(without(line))));
  if (!lost) return;
  tally.visible++;
  if ((await verifyUnder('text', source, target)).verdict !== 'preserved') return;
  throw new Error(`"${lost}" does not show, and is preserved\n${changeBetween(page, damaged)}`);
});

test('the undamaged print is preserved', async () => {
  const page = { ...randomPage(randomFrom('')), content: PRINTED.join('\n'), marks: '' };
  for (const source of SOURCES) {
    expect((await verifyUnder('text', source, pdfOf(page))).losses).toEqual([]);
  }
});

afterAll(() => {
  process.stderr.write(`Pages damaged: ${tally.cases}, visibly: ${tally.visible}\n`);
});
