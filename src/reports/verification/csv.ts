import { csvRows } from '../../io/csv';
import { groupOf, GROUPS } from '../../verify/groups';
import { causesOf } from '../../verify/summary';
import {
  isNote,
  type Basis,
  type ProfileUsed,
  type SampleDifferences,
  type Side,
  type Verification,
} from '../../verify/verification';
import { keepNotice } from './keep-notice';
import type { Report } from './report';

type Column = (pair: Verification, basis?: Basis) => string | number | undefined;

/** One figure for a file of many pages. */
function overall(
  figure: keyof SampleDifferences,
  combine: (a: number, b: number) => number,
): Column {
  return ({ differences }) => {
    const values = differences.flatMap((each) => each[figure] ?? []);
    return values.length === 0 ? undefined : values.reduce((a, b) => combine(a, b));
  };
}

function problemOf(side: Side): Column {
  return ({ findings }) => findings.find((each) => each.side === side && each.problem)?.problem;
}

function ofProfile(value: (profile: ProfileUsed) => string | boolean | undefined): Column {
  return ({ profile, content }, basis) => {
    const used = basis?.profiles.find(
      ({ name, kind }) => name === profile && (!kind || !content?.kind || kind === content.kind),
    );
    return used && value(used)?.toString();
  };
}

/** Scripts count on the order: a new column goes last. */
const COLUMNS: Readonly<Record<string, Column>> = {
  source: ({ source }) => source.name,
  target: ({ target }) => target.name,
  verdict: ({ verdict }) => verdict,
  causes: ({ findings }) => causesOf(findings).join(' '),
  findings: ({ findings }) =>
    findings
      .map(
        (each) => (each.outcome === 'tolerated' && !isNote(each) ? 'allowed: ' : '') + each.message,
      )
      .join(' | '),
  profile: ({ profile }) => profile,
  community: ({ community }) => community,
  sourcePuid: ({ source }) => source.puid,
  targetPuid: ({ target }) => target.puid,
  sourceSize: ({ source }) => source.size,
  targetSize: ({ target }) => target.size,
  sourceSha256: ({ source }) => source.sha256,
  targetSha256: ({ target }) => target.sha256,
  differingSamples: overall('differingSamples', (a, b) => a + b),
  largestError: overall('largestError', Math.max),
  rmse: overall('rmse', Math.max),
  psnr: overall('psnr', Math.min),
  ssim: overall('ssim', Math.min),
  sourceProblem: problemOf('source'),
  targetProblem: problemOf('target'),
  group: (pair) => GROUPS[groupOf(pair)].title,
  checked: ({ checked }) => checked,
  accepted: ({ findings }) =>
    [...new Set(findings.flatMap((each) => each.acceptedBy ?? []))].join(' '),
  profileSha256: ofProfile(({ sha256 }) => sha256),
  profileShipped: ofProfile(({ shipped }) => shipped),
  profileLacks: ofProfile(({ lacks }) => lacks.join(' ')),
  note: ({ community }, basis) => keepNotice(community, basis?.community).join(),
};

const HEADING = csvRows([Object.keys(COLUMNS)]);

function row(pair: Verification, basis?: Basis): string {
  return csvRows([Object.values(COLUMNS).map((column) => column(pair, basis))]);
}

export const REPORT: Report = {
  single: (verification) => HEADING + row(verification, verification.basis),

  *collection(pairs, { basis }) {
    yield HEADING;
    for (const pair of pairs()) yield row(pair, basis);
  },
};
