import { inWords } from '../../../io/table';
import type { Summary } from '../../../verify/summary';
import type { Verdict, Verification, VerifiedFile } from '../../../verify/verification';
import { html, type Html } from '../../html/html';
import { adviceFor, type Advice } from '../advice';
import { headline } from '../headline';
import { adviceView } from './losses';
import { brief, OUTCOMES } from './labels';
import { numberHead, table, textHead } from '../../html/table';

/** A browser lays out only the groups that are open. */
const GROUP = 500;
const MOST_FINDINGS = 10;
const FAILURES_FIRST = ['changed', 'undetermined', 'preserved'] as const;

/** The summary, then every pair, failures first. It holds one group of pairs at a time. */
export function* collectionView(
  pairs: () => Iterable<Verification>,
  summary: Summary,
): Iterable<Html> {
  yield summaryView(summary);
  const advice = new Set<Advice>();
  for (const verdict of FAILURES_FIRST.filter((each) => summary[each] > 0)) {
    yield html`<h2 class="compare-part" id="${verdict}">
      ${OUTCOMES[verdict].label}: ${inWords(summary[verdict])}
    </h2>`;
    let group: Verification[] = [];
    let seen = 0;
    for (const pair of pairs()) {
      if (pair.verdict !== verdict) continue;
      group.push(pair);
      for (const each of adviceFor(pair)) advice.add(each);
      if (++seen % GROUP !== 0 && seen < summary[verdict]) continue;
      yield groupView(group, verdict, seen - group.length);
      group = [];
    }
  }
  if (advice.size > 0) yield html`${adviceView([...advice])}`;
}

function summaryView(summary: Summary): Html {
  const { verdict, pairs, causes } = summary;
  const counts = FAILURES_FIRST.filter((each) => summary[each] > 0).map(
    (each, n) => html`${n > 0 && ', '}<a href="#${each}">${inWords(summary[each])} ${each}</a>`,
  );
  const total = `${inWords(pairs)} ${pairs === 1 ? 'pair' : 'pairs'}: `;
  return html`
    <div class="banner ${OUTCOMES[verdict].tone}">
      <h2>${OUTCOMES[verdict].label}</h2>
      <p>${pairs === 0 ? 'There are no pairs to verify.' : [total, counts]}</p>
    </div>
    ${
      causes.length > 0 &&
      html`
        <section class="card">
          <h2>Causes</h2>
          ${table(
            [textHead('Cause'), numberHead('Pairs')],
            causes.map(
              ({ cause, pairs: count }) =>
                html`<tr>
                  <td>${cause}</td>
                  <td class="number">${inWords(count)}</td>
                </tr>`,
            ),
          )}
        </section>
      `
    }
  `;
}

/** A group is one run of text, as 100,000 rows of elements would make the file slow to open. */
function groupView(group: readonly Verification[], verdict: Verdict, before: number): Html {
  const [first, last] = [group[0], group[group.length - 1]].map(({ source, target }) =>
    brief(source.name || target.name, 200),
  );
  return html`
    <details class="card compare-group" ${before === 0 && verdict !== 'preserved' && 'open'}>
      <summary>
        ${inWords(before + 1)} to ${inWords(before + group.length)}:
        <span class="muted">${first}${group.length > 1 && ` … ${last}`}</span>
      </summary>
      <pre>${group.map(pairText).join('\n\n')}</pre>
    </details>
  `;
}

function pairText(pair: Verification): string {
  const { source, target, findings, profile, community } = pair;
  const nameOf = ({ name }: VerifiedFile): string => brief(name, 4096) || '(none)';
  const shown = findings.filter(({ group }, n) => group !== undefined || n < MOST_FINDINGS);
  const left = findings.length - shown.length;
  return [
    `${nameOf(source)} → ${nameOf(target)}: ${brief(headline(pair))}`,
    ...shown.map(
      ({ outcome, cause, message }) =>
        `${brief(message)} [${OUTCOMES[outcome].label.toLowerCase()}: ${cause}]`,
    ),
    left > 0 && `${inWords(left)} more findings are in the JSON report`,
    profile && brief(`Profile ${profile}, for ${community}`),
    source.sha256 && `Source SHA-256 ${source.sha256}`,
    target.sha256 && `Target SHA-256 ${target.sha256}`,
  ]
    .filter(Boolean)
    .join('\n    ');
}
