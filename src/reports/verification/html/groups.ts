import { counted, inWords } from '../../../io/table';
import { GROUPS, type GroupId } from '../../../verify/groups';
import type { Summary } from '../../../verify/summary';
import { html, type Fragment, type Html } from '../../html/html';
import { examplesOf, faultsInOrder, mostCommon } from '../digest';
import { keepNotice } from '../keep-notice';
import { nextFlags, type NextFlag } from '../next-flags';
import { brief, capitalised, shortName } from './labels';
import type { GroupFound, Survey } from './survey';

/** The classes of data/console/run.css that colour each group. */
export const TONES: Readonly<Record<GroupId, string>> = {
  damaged: 'run-damaged',
  cut: 'run-cut',
  missing: 'run-missing',
  appearance: 'run-appearance',
  unjudged: 'run-doubt',
  metadata: 'run-metadata',
  preserved: 'run-preserved',
  noLoss: 'run-other',
};

const MOST_EXAMPLES = 3;
const MOST_FLAGS = 8;

/** The groups as a bar, and each with its next step. This needs no script. */
export function groupsView(survey: Survey, summary: Summary): Html {
  const { groups } = survey;
  const label = ({ id, pairs }: GroupFound): string => `${inWords(pairs)} ${GROUPS[id].title}`;
  return html`<section class="card">
    <h2>What to do</h2>
    <div class="run-bar" role="img" aria-label="${groups.map(label).join(', ')}">
      ${groups.map((each) => html`<span class="${TONES[each.id]}" style="flex: ${each.pairs}" title="${label(each)}"></span>`)}
    </div>
    <ul class="run-groups">
      ${groups.map(
        (each, place) =>
          html`<li class="${TONES[each.id]}">
            <h3 class="run-mark">${capitalised(GROUPS[each.id].title)}: ${inWords(each.pairs)}</h3>
            <div>
              <p>${nextStep(each, survey)}</p>
              ${flagsView(nextFlags(each.id, each, survey.digest, summary))}
              ${examplesView(each, survey)}
            </div>
            <button type="button" data-group="${place}" aria-label="Show ${label(each)}">
              Show
            </button>
          </li>`,
      )}
    </ul>
  </section>`;
}

function nextStep({ id }: GroupFound, { digest }: Survey): string {
  const [keep] = id === 'preserved' ? keepNotice(...digest.communities) : [];
  return keep ?? GROUPS[id].nextStep;
}

function examplesView(group: GroupFound, { digest, folders }: Survey): Fragment {
  if (group.id === 'preserved') {
    return mostCommon(digest.notes)
      .slice(0, MOST_EXAMPLES)
      .map(([note, pairs]) => html`<p class="muted">${counted(pairs, 'pair')}: ${brief(note)}</p>`);
  }
  const folder = group.id === 'noLoss' ? folders.target : folders.source;
  const names = examplesOf(faultsInOrder(group, digest), MOST_EXAMPLES).map(({ name }) =>
    shortName(name, folder),
  );
  const left = group.pairs - names.length;
  return html`<p class="muted">${names.join(', ')}${left > 0 && ` and ${inWords(left)} more`}</p>`;
}

function flagsView(flags: readonly NextFlag[]): Fragment {
  const left = flags.length - MOST_FLAGS;
  return [
    flags
      .slice(0, MOST_FLAGS)
      .map(
        ({ typed, effect }) =>
          html`<p><code>${brief(typed)}</code> <span class="muted">(${effect})</span></p>`,
      ),
    left > 0 && html`<p class="muted">Rarer ones not shown: ${inWords(left)}.</p>`,
  ];
}
