import { numbersIn } from '../../extractor/values';
import { GAP, type Letters, type Stretch } from './letters';

/** So many letters after a drop capital tell its line. */
const TELLING = 12;

/** Whether a drop capital ends before this letter. A page may set it apart from its word. */
export function followsDropCapital({ stretches }: Letters, at: number): boolean {
  return stretches('dropCapital').some(({ begin, fact }) => begin + numbersIn(fact)[0] === at);
}

/**
 * A program may draw a drop capital after the rest of its paragraph. This moves each such line
 * before the line that it begins on the same page, and notes in `standsAt` where that is.
 */
export function withCapitalsFirst(
  source: Letters,
  target: Letters,
  lines: Iterable<Stretch>,
): (Stretch & { readonly standsAt?: number })[] {
  const ordered: (Stretch & { standsAt?: number })[] = [...lines];
  const textOf = ({ begin, end }: Stretch): string => target.text.slice(begin, end);
  let from = 0;
  for (const { begin, end, fact } of target.paged ? source.stretches('dropCapital') : []) {
    const split = begin + numbersIn(fact)[0];
    const capital = source.text.slice(begin, split);
    const rest = source.text.slice(split, Math.min(end, split + TELLING));
    const endsParagraph = (line: Stretch, cut: number): boolean =>
      source.text.endsWith(textOf({ ...line, end: cut }), end);
    const first = ordered.findIndex((line, at) => at >= from && textOf(line).startsWith(rest));
    if (first < 0 || capital === '' || (first > 0 && textOf(ordered[first - 1]) === capital))
      continue;
    for (let at = first; at < ordered.length; at++) {
      const line = ordered[at];
      if (at > first && target.gaps[line.begin] === GAP.page) break;
      // On the baseline of the paragraph's last line, it is read as that line's last word.
      const cut = line.end - capital.length;
      if (!textOf(line).endsWith(capital) || !target.gaps[cut]) continue;
      if (cut > line.begin && !endsParagraph(line, cut)) continue;
      const standsAt = ordered[first].begin;
      ordered.splice(at, 1, ...(cut > line.begin ? [{ ...line, end: cut }] : []));
      ordered.splice(first, 0, { ...line, begin: cut, standsAt });
      from = first + 2;
      break;
    }
  }
  return ordered;
}
