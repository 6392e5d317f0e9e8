import { inWords, printable, table } from '../../io/table';
import { GROUP_IDS, groupOf, GROUPS } from '../../verify/groups';
import { isNote } from '../../verify/verification';
import type { Finding, SampleDifferences, Verification } from '../../verify/verification';
import { adviceFor, type Advice } from './advice';
import { basisLines } from './basis';
import { digestOf } from './digest';
import { headline } from './headline';
import { keepNotice } from './keep-notice';
import { inReadingOrder } from './order';
import type { Report } from './report';
import { counts, notNormalisedLines, openingLines, screen } from './screen';

const LABELS: Readonly<Record<Finding['outcome'], string>> = {
  changed: '',
  undetermined: 'in doubt: ',
  tolerated: 'allowed: ',
};

export const REPORT: Report = {
  single(verification) {
    const { profile, community, properties, basis } = verification;
    const titles = (wanted: string): string =>
      properties.flatMap(({ outcome, title }) => (outcome === wanted ? title : [])).join(', ');
    const notes = [
      ['Kept', titles('preserved')],
      ['Not measured', titles('unmeasured')],
      ['Profile', basis || profile === undefined ? '' : `${profile}, for ${community}`],
    ].flatMap(([label, text]) => (text === '' ? [] : `${label}: ${text}`));
    notes.push(...basisLines(basis));
    notes.push(...keepNotice(community, verification.basis?.community));
    const advice = adviceText(adviceFor(verification));
    return pairText(verification) + advice + (notes.length > 0 ? `\n${lines(notes)}` : '');
  },

  collection: (pairs, summary) => [lines(screen(digestOf(pairs(), summary), summary))],
};

/** Lists every pair of a collection that is not preserved, the worst first. */
export const FULL_REPORT: Report = {
  ...REPORT,

  *collection(pairs, summary) {
    const digest = digestOf(pairs(), summary);
    yield lines(openingLines(digest, summary));
    for (const id of GROUP_IDS) {
      const group = digest.groups.get(id);
      if (!group || id === 'preserved') continue;
      yield `\n== ${GROUPS[id].title}: ${inWords(group.pairs)} ==\n${GROUPS[id].nextStep}\n`;
      for (const pair of pairs()) if (groupOf(pair) === id) yield `\n${pairText(pair)}`;
    }
    yield lines(notNormalisedLines(summary, Infinity)) + adviceText(digest.advice);
    const rows = summary.causes.map(({ cause, pairs: count }) => [cause, inWords(count)]);
    if (rows.length > 0) yield `\n${table(['Cause', 'Pairs'], rows)}\n`;
    const notes = [...digest.notes].map(
      ([note, count]) => `  ${inWords(count)} preserved: ${note}`,
    );
    yield lines([...notes, ...basisLines(summary.basis), counts(summary)]);
  },
};

function adviceText(advice: readonly Advice[]): string {
  const texts = advice.flatMap(({ text, command }) => [`${text}:`, `  ${command}`]);
  return texts.length > 0 ? `\n${lines(texts)}` : '';
}

function pairText(pair: Verification): string {
  const { verdict, source, target, differences } = pair;
  const numbered = differences.some(({ object }) => object > 1);
  return lines([
    `${verdict}: ${headline(pair)}`,
    `  ${source.name || '(none)'} -> ${target.name || '(none)'}`,
    ...inReadingOrder(pair).map((finding) => {
      const { outcome, message } = finding;
      return `  ${outcome === verdict || isNote(finding) ? '' : LABELS[outcome]}${message}`;
    }),
    ...differences.map((each) => `  ${numbered ? `part ${each.object}: ` : ''}${figures(each)}`),
  ]);
}

/** The figures of a lossy copy, rounded for reading. */
export function figures(differences: SampleDifferences): string {
  const { psnr, ssim, rmse, largestError, peak, differingSamples, samples } = differences;
  const short = (value: number): number => Number(value.toPrecision(4));
  return [
    ...(psnr === undefined ? [] : [`PSNR ${psnr.toFixed(2)} dB`]),
    ...(ssim === undefined ? [] : [`SSIM ${ssim.toFixed(4)}`]),
    `RMSE ${short(rmse)}`,
    `largest error ${inWords(largestError)} of ${inWords(peak)}`,
    `differing samples ${inWords(differingSamples)} of ${inWords(samples)}`,
  ].join(', ');
}

function lines(texts: readonly string[]): string {
  return texts.map((text) => `${printable(text)}\n`).join('');
}
