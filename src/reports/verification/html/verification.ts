import { inWords } from '../../../io/table';
import { adviceFor } from '../advice';
import { headline } from '../headline';
import { inReadingOrder } from '../order';
import { figures } from '../text';
import type { Finding, Verdict, Verification, VerifiedFile } from '../../../verify/verification';
import { html, type Fragment, type Html } from '../../html/html';
import { adviceView, fieldsView } from './losses';
import { basisFacts, factsView, keepView, timeInWords } from './facts';
import { badge, brief, capitalised, findingView, OUTCOMES } from './labels';
import { numberHead, scrolling, table, textHead } from '../../html/table';

const PROPERTY_HEADS = [
  ['Property', 'Outcome', 'Source', 'Target', 'Class'].map(textHead),
  numberHead('Significance'),
];

const MEANINGS: Readonly<Record<Verdict, string>> = {
  preserved: 'The content was compared, and nothing that the community needs is lost.',
  changed: 'Something is lost, or changed beyond what the profile allows. Keep the original.',
  undetermined: 'Not everything could be compared, so a loss is not ruled out. Keep the original.',
};

const ACCEPTED = 'The content was compared, and nothing is lost but what was accepted.';

const MOST_FINDINGS = 100;
const MOST_FIGURES = 20;

/** One pair: the verdict, its reasons, and what was compared. */
export function verificationView(
  verification: Verification,
  difference?: Html,
  downloads?: Fragment,
): Html {
  const { verdict, source, target, profile, community, findings, basis, checked } = verification;
  const accepted = findings.some(({ acceptedBy }) => acceptedBy !== undefined);
  return html`
    <div class="compare">
      <div class="banner ${OUTCOMES[verdict].tone}">
        <h2>${OUTCOMES[verdict].label}</h2>
        <p>
          <strong>${brief(capitalised(headline(verification)))}.</strong>
        </p>
        <p>${verdict === 'preserved' && accepted ? ACCEPTED : MEANINGS[verdict]}</p>
        ${keepView(community, basis?.community)}
        <p class="muted">
          ${brief(source.name)} →
          ${brief(target.name)}${profile && `, under the profile ${profile} for ${community}`}
        </p>
      </div>
      ${findings.length > 0 && findingsView(verification)} ${adviceView(adviceFor(verification))}
      ${difference} ${verification.properties.length > 0 && propertiesView(verification)}
      <section class="card">
        <h2>Files and basis</h2>
        <div class="columns">${fileView('Source', source)} ${fileView('Target', target)}</div>
        ${factsView([['Checked', checked && timeInWords(checked)], ...basisFacts(basis)])}
        ${downloads && html`<div class="row">${downloads}</div>`}
      </section>
    </div>
  `;
}

function findingsView(verification: Verification): Html {
  const { differences } = verification;
  const findings = inReadingOrder(verification);
  const classes = [...new Set(findings.map(({ functionClass }) => functionClass))];
  const numbered = differences.some(({ object }) => object > 1);
  return html`
    <section class="card compare-findings">
      <h2>Findings</h2>
      ${classes.map((name) => {
        const own = findings.filter(({ functionClass }) => functionClass === name);
        return classView(name ?? 'General', own);
      })}
      ${differences
        .slice(0, MOST_FIGURES)
        .map(
          (each) =>
            html`<p class="muted">${numbered && `Part ${each.object}: `}${figures(each)}</p>`,
        )}
      ${
        differences.length > MOST_FIGURES &&
        html`<p class="muted">The JSON report has the figures of the other parts.</p>`
      }
    </section>
  `;
}

function classView(name: string, findings: readonly Finding[]): Html {
  // Losses come first in the list, so the cut takes the least grave.
  const shown = findings.filter(({ group }, n) => group !== undefined || n < MOST_FINDINGS);
  const levels = [...new Set(shown.map(({ significance }) => significance))];
  const left = findings.length - shown.length;
  return html`
    ${levels
      .sort((a = 0, b = 0) => b - a)
      .map(
        (level) => html`
          <h3>
            ${name}${level !== undefined && html`<span class="muted">, significance ${level} of 10</span>`}
          </h3>
          <ul>
            ${shown.filter(({ significance }) => significance === level).map((each) => html`<li>${findingView(each)}${each.fields && fieldsView(each.fields)}</li>`)}
          </ul>
        `,
      )}
    ${left > 0 && html`<p class="muted">${inWords(left)} more are in the JSON report.</p>`}
  `;
}

function propertiesView({ properties }: Verification): Html {
  const order = Object.keys(OUTCOMES);
  const present = properties
    .filter(({ outcome }) => outcome !== 'absent')
    .sort((a, b) => order.indexOf(a.outcome) - order.indexOf(b.outcome));
  const absent = properties.flatMap(({ outcome, title }) => (outcome === 'absent' ? title : []));
  return html`
    <section class="card">
      <h2>Properties</h2>
      ${scrolling(
        'Properties',
        table(
          PROPERTY_HEADS,
          present.map(
            (each) => html`
              <tr>
                <th scope="row">${brief(each.title)}</th>
                <td>${badge(each.outcome)}</td>
                <td>${brief(each.source, 200)}</td>
                <td>${brief(each.target, 200)}</td>
                <td>${each.functionClass}</td>
                <td class="number">${each.significance}</td>
              </tr>
            `,
          ),
        ),
      )}
      ${
        absent.length > 0 &&
        html`<details class="compare-more muted">
          <summary>Not in the source: ${absent.length}</summary>
          ${absent.join(', ')}
        </details>`
      }
    </section>
  `;
}

function fileView(role: string, { name, size, sha256, format, puid }: VerifiedFile): Html {
  const facts = [format, puid, size !== undefined && `${inWords(size)} bytes`].filter(Boolean);
  return html`
    <div>
      <strong>${role}: ${brief(name, 4096)}</strong><br />
      ${facts.join(', ')}<br />
      ${sha256 && html`<code class="muted">SHA-256 ${sha256}</code>`}
    </div>
  `;
}
