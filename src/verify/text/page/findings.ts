import { counted } from '../../../io/table';
import type { Observation } from '../../check';
import { GAP, type Letters } from '../letters';
import { changed, unknown } from '../stated';
import { excerpt } from '../words';
import type { Flaw } from './shown-letters';

/** Beyond this many, passages are counted and not quoted. */
const MOST_QUOTED = 20;
const MOST_PAGES_NAMED = 4;
/** Writing without spaces is not quoted further than this around a letter. */
const LONGEST_WORD = 30;

interface Passage extends Flaw {
  end: number;
  readonly pages: number[];
}

/** Gathers flawed letters into passages of whole words. A header's flaw is told once. */
export class Findings {
  private readonly quoted = new Map<string, Passage>();
  private readonly more = { certain: 0, doubtful: 0 };

  constructor(
    private readonly subject: string,
    private readonly source: Letters,
  ) {}

  /** @param page From 1. */
  add(page: number, flaws: readonly Flaw[]): void {
    for (const passage of this.passagesOf(flaws)) {
      const key = `${passage.at} ${passage.end} ${passage.wrong}`;
      const known = this.quoted.get(key) ?? passage;
      known.pages.push(page);
      if (this.quoted.has(key) || this.quoted.size < MOST_QUOTED) this.quoted.set(key, known);
      else this.more[passage.doubtful ? 'doubtful' : 'certain']++;
    }
  }

  observations(): Observation[] {
    const quoted = [...this.quoted.values()].map(({ at, end, wrong, doubtful, pages }) => {
      const words = excerpt(this.source, { begin: at, end });
      const message = `${this.subject}: on ${pageList(pages)}, ${words} ${wrong}`;
      return (doubtful ? unknown : changed)(message);
    });
    const { certain, doubtful } = this.more;
    if (certain + doubtful === 0) return quoted;
    const message = `${this.subject}: ${counted(certain + doubtful, 'more passage')} with such faults`;
    return [...quoted, (certain > 0 ? changed : unknown)(message)];
  }

  /** A word is told with its first flaw, and a certain one before any that is in doubt. */
  private passagesOf(flaws: readonly Flaw[]): Passage[] {
    const { gaps } = this.source;
    const words = new Map<number, Passage>();
    for (const flaw of flaws) {
      let [at, end] = [flaw.at, flaw.at + 1];
      while (!gaps[at] && flaw.at - at < LONGEST_WORD) at--;
      while (!gaps[end] && end - flaw.at < LONGEST_WORD) end++;
      const known = words.get(at);
      if (!known || (known.doubtful && !flaw.doubtful))
        words.set(at, { ...flaw, at, end, pages: [] });
    }
    const passages: Passage[] = [];
    for (const word of [...words.values()].sort((a, b) => a.at - b.at)) {
      const last = passages.at(-1);
      const alike = last?.wrong === word.wrong && !last.doubtful === !word.doubtful;
      if (alike && (word.at < last.end || (word.at === last.end && gaps[word.at] < GAP.paragraph)))
        last.end = word.end;
      else passages.push(word);
    }
    return passages;
  }
}

/** As "page 2" or "pages 2, 3, 5, 8 and 4 more". */
export function pageList(numbers: readonly number[]): string {
  if (numbers.length === 1) return `page ${numbers[0]}`;
  const named = numbers.slice(0, MOST_PAGES_NAMED);
  const last =
    numbers.length > named.length ? `${numbers.length - named.length} more` : named.pop();
  return `pages ${named.join(', ')} and ${last}`;
}
