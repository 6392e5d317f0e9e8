import { counted, inWords } from '../../../io/table';
import type { Pairing, Summary } from '../../../verify/summary';
import type { Verification } from '../../../verify/verification';
import { html, type Fragment, type Html } from '../../html/html';
import { headline } from '../headline';
import { basisFacts, factsView, keepView, timeInWords, type Fact } from './facts';
import { groupsView } from './groups';
import { brief, OUTCOMES, shortName } from './labels';
import { adviceView } from './losses';
import { pairTable } from './pair-table';
import { surveyOf, type Survey } from './survey';

/** Where one pair differs. */
export interface Picture {
  readonly pair: Verification;
  readonly view: Html;
}

/** The answer first, then what it rests on, then every pair. It walks the pairs twice. */
export function* collectionView(
  pairs: () => Iterable<Verification>,
  summary: Summary,
  pictures: readonly Picture[] = [],
): Iterable<Html> {
  const survey = surveyOf(pairs(), summary);
  const any = survey.groups.length > 0;
  // prettier-ignore
  yield html`<div class="run compare">`;
  yield html`${answerView(summary, survey)} ${any && groupsView(survey, summary)}
  ${picturesView(pictures, survey)} ${runView(summary, survey)}`;
  if (any) yield* pairTable(pairs(), survey);
  // prettier-ignore
  yield html`${adviceView(survey.digest.advice)}</div>`;
}

function answerView(
  { verdict, pairs, preserved, basis, pairing }: Summary,
  { originals: total, folders, digest }: Survey,
): Html {
  const alone = pairs - total;
  const only = pairing?.notNormalised ?? 0;
  const answer = `${inWords(preserved)} of ${counted(total, 'original')} ${preserved === 1 ? 'is' : 'are'} preserved.`;
  return html`<div class="banner ${OUTCOMES[verdict].tone}">
    <h2>${OUTCOMES[verdict].label}</h2>
    <p>
      <strong>${total === 0 ? 'There are no pairs to verify.' : answer}</strong>
      ${preserved < total && `${inWords(total - preserved)} ${total - preserved === 1 ? 'needs' : 'need'} attention.`}
      ${alone > 0 && `${counted(alone, 'other file has', 'other files have')} no original.`}
      ${only > 0 && `Keep the ${counted(only, 'original that was', 'originals that were')} never normalised.`}
    </p>
    ${keepView(basis?.community, ...digest.communities)}
    ${factsView([
      ['Originals in', brief(folders.source, 4096)],
      ['Copies in', brief(folders.target, 4096)],
    ])}
  </div>`;
}

function runView({ pairing, basis }: Summary, { checked, digest }: Survey): Html {
  const facts: Fact[] = [
    ['Checked', [...new Set(checked.map(timeInWords))].join(' to ')],
    ...(pairing ? pairingFacts(pairing) : []),
    ...basisFacts(basis),
    ['Community', !basis && brief([...digest.communities].filter(Boolean).join(', '))],
  ];
  return html`${
    facts.some(([, value]) => value) &&
    html`<section class="card">
      <h2>Basis of the run</h2>
      ${factsView(facts)}
    </section>`
  }`;
}

function pairingFacts(pairing: Pairing): Fact[] {
  const {
    rule,
    passedOver,
    excluded,
    unpaired,
    notNormalised = 0,
    notNormalisedNames = [],
  } = pairing;
  const alone = unpaired.map(
    ({ side, extension, count }) =>
      `${inWords(count)} ${extension || 'without an extension'} among the ${side === 'source' ? 'originals' : 'copies'}`,
  );
  return [
    ['Pairing', brief(rule)],
    ['Passed over', passedOver > 0 && `${counted(passedOver, 'desktop file')}, such as Thumbs.db`],
    ['Excluded', excluded > 0 && counted(excluded, 'file')],
    ['No partner', brief(alone.join(', '))],
    [
      'Never normalised',
      notNormalised > 0 &&
        brief(
          `${counted(notNormalised, 'original')}, to be kept: ${notNormalisedNames.join(', ')}`,
          4096,
        ),
    ],
  ];
}

function picturesView(pictures: readonly Picture[], { folders }: Survey): Fragment {
  return (
    pictures.length > 0 &&
    html`<section class="card">
      <h2>Where the worst pairs differ</h2>
      ${pictures.map(
        ({ pair, view }, n) =>
          html`<details class="run-picture" ${n === 0 && 'open'}>
            <summary>
              <strong>${shortName(pair.source.name, folders.source)}</strong>:
              ${brief(headline(pair))}
            </summary>
            ${view}
          </details>`,
      )}
    </section>`
  );
}
