// Damages pages in small ways. Whatever Poppler shows as visibly different must not be preserved.
import { execFileSync } from 'node:child_process';
import { campaign } from '../fuzz/campaign';
import { DAMAGE, pdfOf, randomPage } from '../support/damaged-pdf';
import { popplerPage, visiblyDifferent } from '../support/poppler';
import { verifyUnder } from '../support/verify';

/** Embeds every font, and writes the content afresh. */
function throughGhostscript(input) {
  const options = '-q -sstdout=%stderr -sDEVICE=pdfwrite -dAutoRotatePages=/None -o - -c';
  const embed = '<< /NeverEmbed [ ] >> setdistillerparams';
  return execFileSync('gs', [...options.split(' '), embed, '-f', '-'], { input, stdio: 'pipe' });
}

const tally = { cases: 0, visible: 0 };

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
    const community = kind === 'annotation' ? 'archive' : random.pick(communities);
    const { verdict } = await verifyUnder('text', source, target, community);
    if (verdict !== 'preserved') return;
    const piece = Object.keys(page).find((each) => page[each] !== damaged[each]);
    const lines = [page, damaged].map((each) => each[piece].split('\n'));
    const [was, is] = lines.map((own, side) =>
      own.filter((line) => !lines[1 - side].includes(line)),
    );
    throw new Error(`${kind} in ${piece} is preserved for ${community}\nwas: ${was}\nis:  ${is}`);
  });
}

sweep('damaged pages', 40, (bytes) => bytes, ['archive', 'dissemination']);
// Ghostscript loses other things too, which would hide a miss from the archive's profile.
sweep('damaged and converted pages', 6, throughGhostscript, ['dissemination']);

afterAll(() => {
  process.stderr.write(`Pages damaged: ${tally.cases}, visibly: ${tally.visible}\n`);
});
