import { shown } from '../../metadata/compare-facts';
import { canState, changed, overWords, SAME } from '../stated';

/** Each equation must have the same signs in the same structure, in OMML or in MathML. */
export const sameEquations = overWords(({ source, target }, pair) => {
  // Where the target has no such thing, the equation is other data that is not found.
  if (!canState(pair.target, 'equation')) return [];
  const theirs = target.stretches('equation');
  return source.stretches('equation').map(({ value }, at) => {
    const other = theirs.at(at)?.value;
    if (value === other) return SAME;
    const fate = other === undefined ? 'lost' : `became ${shown(other, value)}`;
    return changed(`equation ${at + 1}: ${shown(value, other)} ${fate}`);
  });
});
