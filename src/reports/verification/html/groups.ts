import { counted, inWords } from '../../../io/table';
import { GROUPS, KEEP_THE_ORIGINAL, type GroupId } from '../../../verify/groups';
import type { Pairing } from '../../../verify/summary';
import { html, type Fragment, type Html } from '../../html/html';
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

const MOST_FLAGS = 8;

/** The groups as a bar, and each with its next step. This needs no script. */
export function groupsView(survey: Survey, pairing?: Pairing): Html {
  const { groups } = survey;
  const label = ({ id, count }: GroupFound): string => `${inWords(count)} ${GROUPS[id].title}`;
  return html`<section class="card">
    <h2>What to do</h2>
    <div class="run-bar" role="img" aria-label="${groups.map(label).join(', ')}">
      ${groups.map((each) => html`<span class="${TONES[each.id]}" style="flex: ${each.count}" title="${label(each)}"></span>`)}
    </div>
    <ul class="run-groups">
      ${groups.map(
        (each, place) =>
          html`<li class="${TONES[each.id]}">
            <h3 class="run-mark">${capitalised(GROUPS[each.id].title)}: ${inWords(each.count)}</h3>
            <div>
              <p>${nextStep(each, survey)}</p>
              ${acceptView(each)} ${excludeView(each, survey, pairing)}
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

function nextStep({ id }: GroupFound, { communities }: Survey): string {
  const keep = id === 'preserved' && communities.has('dissemination');
  return keep ? KEEP_THE_ORIGINAL : GROUPS[id].nextStep;
}

function examplesView({ id, count, examples }: GroupFound, { folders }: Survey): Fragment {
  if (id === 'preserved') return undefined;
  const names = examples.map((name) =>
    shortName(name, name.startsWith(folders.source) ? folders.source : folders.target),
  );
  const left = count - names.length;
  return html`<p class="muted">${names.join(', ')}${left > 0 && ` and ${inWords(left)} more`}</p>`;
}

function acceptView({ acceptable }: GroupFound): Fragment {
  const words = [...acceptable].sort((a, b) => b[1] - a[1]);
  return flagsView(words.map(([word, pairs]) => ['--accept', word, counted(pairs, 'pair')]));
}

/** A kind of original that has copies elsewhere in the run is never offered for leaving out. */
function excludeView({ id }: GroupFound, { compared }: Survey, pairing?: Pairing): Fragment {
  const unpaired = (pairing?.unpaired ?? []).filter(
    ({ side, extension }) =>
      id === (side === 'source' ? 'missing' : 'noLoss') && extension && !compared.has(extension),
  );
  return flagsView(
    unpaired.map(({ extension, count }) => [
      '--exclude',
      `*${extension}`,
      `leaves out ${counted(count, 'file')}, if they need no partner`,
    ]),
  );
}

function flagsView(
  flags: readonly (readonly [flag: string, word: string, effect: string])[],
): Fragment {
  const left = flags.length - MOST_FLAGS;
  return [
    flags
      .slice(0, MOST_FLAGS)
      .map(
        ([flag, word, effect]) =>
          html`<p>
            <code>${flag} ${brief(forShell(word))}</code> <span class="muted">${effect}</span>
          </p>`,
      ),
    left > 0 && html`<p class="muted">${inWords(left)} rarer ones are not shown.</p>`,
  ];
}

function forShell(word: string): string {
  return /^[\w:.-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
