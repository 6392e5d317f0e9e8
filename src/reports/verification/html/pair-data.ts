/**
 * A collection's pairs as data for src/console/browser/pairs.ts, in batches. What the table shows
 * and searches is plain JSON. The findings are most of the bytes and are seldom opened, so they are
 * compressed, and the browser unpacks one batch when asked.
 */
import { gzipSync } from 'node:zlib';
import { inWords } from '../../../io/table';
import { causesInWords, groupOf } from '../../../verify/groups';
import type { Verification, VerifiedFile } from '../../../verify/verification';
import { dataScript, html, markupOf, type Html } from '../../html/html';
import { headline } from '../headline';
import { factsView, timeInWords } from './facts';
import { brief, capitalised, findingView, shortName } from './labels';
import { fieldsView } from './losses';
import type { Survey } from './survey';

interface Row {
  readonly group: number;
  readonly source: string;
  readonly target: string;
  readonly causes: readonly string[];
  readonly findings: string;
}

const BATCH_ROWS = 500;
const BATCH_MARKUP = 1_000_000;
const MOST_FINDINGS = 20;

export function* pairData(
  pairs: Iterable<Verification>,
  { groups, folders }: Survey,
): Iterable<Html> {
  let rows: Row[] = [];
  let size = 0;
  for (const pair of pairs) {
    const group = groupOf(pair);
    const findings = markupOf(findingsView(pair));
    rows.push({
      group: groups.findIndex(({ id }) => id === group),
      source: shortName(pair.source.name, folders.source),
      target: shortName(pair.target.name, folders.target),
      causes: [...causesInWords(pair), ...acceptedIn(pair)].map((each) => brief(each, 200)),
      findings,
    });
    size += findings.length;
    if (rows.length < BATCH_ROWS && size < BATCH_MARKUP) continue;
    yield batchOf(rows);
    [rows, size] = [[], 0];
  }
  if (rows.length > 0) yield batchOf(rows);
}

function acceptedIn({ findings }: Verification): Set<string> {
  return new Set(
    findings.flatMap(({ acceptedBy }) => (acceptedBy ? `${acceptedBy} accepted` : [])),
  );
}

function batchOf(rows: readonly Row[]): Html {
  const causes = [...new Set(rows.flatMap((row) => row.causes))];
  const packed = gzipSync(JSON.stringify(rows.map(({ findings }) => findings)), { level: 3 });
  const cells = rows.map((row) => [
    row.group,
    row.source,
    row.target,
    row.causes.map((each) => causes.indexOf(each)),
  ]);
  return dataScript({ causes, rows: cells }, html`data-findings="${packed.toString('base64')}"`);
}

function findingsView(pair: Verification): Html {
  const { findings, source, target, profile, community, checked } = pair;
  const shown = findings.filter(({ group }, n) => group !== undefined || n < MOST_FINDINGS);
  const left = findings.length - shown.length;
  return html`<div class="compare-findings">
    <strong>${brief(capitalised(headline(pair)))}.</strong>
    <ul>
      ${shown.map((each) => html`<li>${findingView(each)}${each.fields && fieldsView(each.fields)}</li>`)}
    </ul>
    ${left > 0 && html`<p class="muted">${inWords(left)} more are in the JSON report.</p>`}
    ${factsView([
      ['Original', fileInWords(source)],
      ['Copy', fileInWords(target)],
      ['Profile', profile && brief(`${profile}, for ${community}`)],
      ['Checked', checked && timeInWords(checked)],
    ])}
  </div>`;
}

function fileInWords({ name, format, size, sha256 }: VerifiedFile): string {
  const facts = [
    name,
    format,
    size !== undefined && `${inWords(size)} bytes`,
    sha256 && `SHA-256 ${sha256}`,
  ];
  return brief(facts.filter(Boolean).join(', '), 5000);
}
