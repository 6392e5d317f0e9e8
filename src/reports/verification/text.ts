import { counted, inWords, printable, table } from '../../io/table';
import type { Summary } from '../../verify/summary';
import { isNote } from '../../verify/verification';
import type { Finding, SampleDifferences, Verification } from '../../verify/verification';
import { adviceFor, type Advice } from './advice';
import { headline } from './headline';
import type { Report } from './report';

const LABELS: Readonly<Record<Finding['outcome'], string>> = {
  changed: '',
  undetermined: 'in doubt: ',
  tolerated: 'allowed: ',
};

export const REPORT: Report = {
  single(verification) {
    const { profile, community, properties } = verification;
    const titles = (wanted: string): string =>
      properties.flatMap(({ outcome, title }) => (outcome === wanted ? title : [])).join(', ');
    const notes = [
      ['Kept', titles('preserved')],
      ['Not measured', titles('unmeasured')],
      ['Profile', profile === undefined ? '' : `${profile}, for ${community}`],
    ].flatMap(([label, text]) => (text === '' ? [] : `${label}: ${text}`));
    const advice = adviceText(adviceFor(verification));
    return pairText(verification) + advice + (notes.length > 0 ? `\n${lines(notes)}` : '');
  },

  *collection(pairs, summary) {
    yield `${summary.verdict}: ${counts(summary)}\n`;
    if (summary.preserved === summary.pairs) {
      yield notesOnPreserved(pairs());
      return;
    }
    const advice = new Set<Advice>();
    for (const pair of pairs()) {
      if (pair.verdict === 'preserved') continue;
      for (const each of adviceFor(pair)) advice.add(each);
      yield `\n${pairText(pair)}`;
    }
    yield adviceText([...advice]);
    const rows = summary.causes.map(({ cause, pairs: count }) => [cause, inWords(count)]);
    yield `\n${table(['Cause', 'Pairs'], rows)}\n`;
    yield `${notesOnPreserved(pairs())}${counts(summary)}\n`;
  },
};

/** Preserved pairs are not listed, but what their verdicts rest on is counted. */
function notesOnPreserved(pairs: Iterable<Verification>): string {
  const notes = new Map<string, number>();
  for (const { verdict, findings } of pairs) {
    for (const { message } of verdict === 'preserved' ? findings.filter(isNote) : []) {
      // The brackets name one file.
      const note = message.replace(/ \(.*/s, '');
      notes.set(note, (notes.get(note) ?? 0) + 1);
    }
  }
  return lines([...notes].map(([note, count]) => `  ${inWords(count)} preserved: ${note}`));
}

function counts({ pairs, preserved, changed, undetermined }: Summary): string {
  if (pairs === 0) return 'there are no pairs to verify';
  return (
    `${counted(pairs, 'pair')}: ${inWords(preserved)} preserved, ` +
    `${inWords(changed)} changed, ${inWords(undetermined)} undetermined`
  );
}

function adviceText(advice: readonly Advice[]): string {
  const texts = advice.flatMap(({ text, command }) => [`${text}:`, `  ${command}`]);
  return texts.length > 0 ? `\n${lines(texts)}` : '';
}

function pairText(pair: Verification): string {
  const { verdict, source, target, findings, differences } = pair;
  const numbered = differences.some(({ object }) => object > 1);
  return lines([
    `${verdict}: ${headline(pair)}`,
    `  ${source.name || '(none)'} -> ${target.name || '(none)'}`,
    ...findings.map((finding) => {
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
