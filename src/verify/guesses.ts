import type { Examined, FilePair } from './check';
import type { Judgement } from './judge';
import { isMarkedUp, isPaged, isText, textOf } from './part-values';
import { verdictOf, type Finding, type Side } from './verification';

/** Names each guessed encoding that a verdict rests on. A doubtful guess leaves it undetermined. */
export function withGuesses(judgement: Judgement, pair: FilePair): Judgement {
  if (cancelOut(pair)) return judgement;
  const notes = (['source', 'target'] as const).flatMap((side) => noteOn(pair[side], side));
  const doubts = notes.filter(({ outcome }) => outcome === 'undetermined');
  if (doubts.length === 0 || differInAscii(pair)) {
    return { ...judgement, findings: [...judgement.findings, ...notes].sort(byWeight) };
  }
  const doubted = <T extends { readonly outcome: string }>(each: T): T =>
    each.outcome === 'changed' ? { ...each, outcome: 'undetermined' } : each;
  const findings = [...notes, ...judgement.findings.map(doubted)].sort(byWeight);
  const verdict = verdictOf(findings.map(({ outcome }) => outcome));
  const content = { ...judgement.content, state: 'undetermined', causes: [] } as const;
  return {
    ...judgement,
    verdict,
    content,
    findings,
    properties: judgement.properties.map(doubted),
  };
}

function byWeight(a: Finding, b: Finding): number {
  const order = ['changed', 'undetermined', 'tolerated'];
  return order.indexOf(a.outcome) - order.indexOf(b.outcome);
}

function noteOn({ guess }: Examined, side: Side): Finding[] {
  if (!guess) return [];
  const read = `encoding: the ${side} was read as ${guess.encoding}`;
  const advice = side === 'source' ? ': name the right one with --source-encoding' : '';
  return [
    guess.doubtful
      ? {
          cause: 'encoding',
          outcome: 'undetermined',
          message: `${read}, a doubtful guess${advice}`,
          side,
        }
      : { cause: 'encoding', outcome: 'tolerated', message: `${read}, which is a guess`, side },
  ];
}

/** The same bytes beyond ASCII on both sides are the same letters, whichever those are. */
function cancelOut({ source, target }: FilePair): boolean {
  if (!source.guess || source.guess.encoding !== target.guess?.encoding) return false;
  const [was, is] = [source, target].map(({ objects }) =>
    objects
      .filter(isText)
      .map(textOf)
      .join('')
      .replace(/[\0-\x7f]+/g, ''),
  );
  return source.format.puid === target.format.puid && was === is;
}

/** Whether two plain texts differ in words that are the same in every code page. */
function differInAscii({ source, target }: FilePair): boolean {
  const texts = [source.objects[0], target.objects[0]];
  if (texts.some((text) => isMarkedUp(text) || isPaged(text))) return false;
  const [was, is] = texts.map(textOf);
  const kept = new Set(is.match(/[a-z\d]+/gi));
  return was
    .split(/[\t-\r ]+/)
    .some(
      (word) => /^[!-~]+$/.test(word) && word.match(/[a-z\d]+/gi)?.some((each) => !kept.has(each)),
    );
}
