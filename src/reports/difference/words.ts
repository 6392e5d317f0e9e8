import { clipped, inWords } from '../../io/table';
import { diffWords, type WordRun } from '../../verify/text/word-diff';
import { html, type Html } from '../html/html';

const CONTEXT = 12;
const MOST_RUNS = 600;
const MOST_WORDS = 300;
const LONGEST_WORD = 200;
const ENOUGH_LETTERS = 200_000;

/** One text, with what was lost struck out and what was added underlined. */
export function wordsView(title: string, source: string, target: string): Html {
  const runs = diffWords(source, target);
  const count = (wanted: WordRun['kind']): number =>
    runs.reduce((sum, { kind, words }) => sum + (kind === wanted ? words.length : 0), 0);
  let letters = 0;
  const shown = runs.slice(0, MOST_RUNS).filter(({ words }) => {
    const fits = letters < ENOUGH_LETTERS;
    letters += textOf(words).length;
    return fits;
  });
  const [lost, added] = [count('lost'), count('added')];
  return html`
    ${title && html`<h3>${title}</h3>`}
    <p class="muted">
      ${
        lost + added === 0
          ? 'The words are the same. White space and formatting are not shown here.'
          : `Words only in the source are struck out (${inWords(lost)}), and words only in the ` +
            `target are underlined (${inWords(added)}). The findings say which changes count.`
      }
    </p>
    <div class="compare-words" dir="auto">${shown.map((run) => html`${runView(run)} `)}</div>
    ${shown.length < runs.length && html`<p class="muted">The rest of the text is not shown.</p>`}
  `;
}

function runView({ kind, words }: WordRun): Html {
  if (kind === 'lost') return html`<del>${textOf(words)}</del>`;
  if (kind === 'added') return html`<ins>${textOf(words)}</ins>`;
  if (words.length <= 3 * CONTEXT) return html`${textOf(words)}`;
  const middle = words.slice(CONTEXT, -CONTEXT);
  return html`
    ${textOf(words.slice(0, CONTEXT))}
    <details>
      <summary>${inWords(middle.length)} equal words</summary>
      ${textOf(middle)}
    </details>
    ${textOf(words.slice(-CONTEXT))}
  `;
}

function textOf(words: readonly string[]): string {
  const left = words.length - MOST_WORDS;
  const text = words.slice(0, MOST_WORDS).map((word) => clipped(word, LONGEST_WORD));
  return text.join(' ') + (left > 0 ? ` [${inWords(left)} more words are not shown]` : '');
}
