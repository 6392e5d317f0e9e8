import { extensionOf, isSidecar, kindsFit } from './file-kinds';
import { EXTENSION, partsOf, readingsOf, roleOf, stemOf, unmarked, type Mark } from './marks';

/** An original and its copy have the same stem once each has lost its mark. */
export interface Rule {
  readonly source: Mark;
  readonly target: Mark;
}

export interface FoundRules {
  readonly rules: readonly Rule[];
  /** Rules that fit equally well, so that none was taken. */
  readonly rivals: readonly Rule[];
}

/** The copy that a rule gives each of the sampled sources. */
interface Candidate {
  readonly rule: Rule;
  readonly copies: Map<string, string>;
}

const MOST_CANDIDATES = 1000;
const MOST_RULES = 4;

export function follows(rule: Rule, source: string, target: string): boolean {
  const stem = unmarked(source, rule.source);
  return (
    stem !== undefined && stem === unmarked(target, rule.target) && agree(rule, source, target)
  );
}

function agree(rule: Rule, source: string, target: string): boolean {
  if (rule.target.suffix === EXTENSION) {
    // `a.txt.xml` describes `a.txt`, and `a.bmp.png` is no copy of `a.tif`.
    if (isSidecar(target) && extensionOf(target) !== '.txt') return false;
    if (extensionOf(stemOf(target)) !== extensionOf(source)) return false;
  }
  return kindsFit(source, target);
}

export function inWords({ source, target }: Rule): string {
  const describe = (who: string, { folder, prefix, suffix }: Mark): string[] => {
    const parts = [
      folder && `lie in a folder ${folder}`,
      prefix && `begin with ${prefix}`,
      suffix && (suffix === EXTENSION ? "keep the original's extension" : `end in ${suffix}`),
    ].filter(Boolean);
    return parts.length === 0 ? [] : [`${who} ${parts.join(' and ')}`];
  };
  return [...describe('originals', source), ...describe('copies', target)].join(', ');
}

/**
 * Finds the naming rules by vote. A sample of the sources is indexed under every stem that it may
 * be read as, and each target without a source is looked up under each of its own.
 *
 * @param free Sources that have no target of their own name.
 * @param paired Sources that have one. A rule that gives these a second finds by-products.
 */
export async function findRules(
  free: readonly string[],
  paired: readonly string[],
  targets: AsyncIterable<string>,
): Promise<FoundRules> {
  const index = new Map<string, [Mark, string][]>();
  const ofSources = new Set<string>();
  for (const source of [...free, ...paired]) {
    for (const [mark, stem] of readingsOf(source)) {
      for (const part of partsOf(mark)) ofSources.add(part);
      // Any other word is part of the name: `a_recto` is not the original of `a_verso`.
      if (!partsOf(mark).every(roleOf) || mark.suffix === EXTENSION) continue;
      if (!index.get(stem)?.push([mark, source])) index.set(stem, [[mark, source]]);
    }
  }
  const candidates = new Map<string, Candidate>();
  for await (const target of targets) {
    for (const [mark, stem] of readingsOf(target)) {
      for (const [sourceMark, source] of index.get(stem) ?? []) {
        const rule = { source: sourceMark, target: mark };
        if (!isPlausible(rule, ofSources) || !agree(rule, source, target)) continue;
        const key = JSON.stringify(rule);
        if (!candidates.has(key) && (candidates.size < MOST_CANDIDATES || isFamiliar(rule))) {
          candidates.set(key, { rule, copies: new Map() });
        }
        candidates.get(key)?.copies.set(source, target);
      }
    }
  }
  return elect([...candidates.values()], free, paired);
}

function isFamiliar({ target }: Rule): boolean {
  return partsOf(target).every(roleOf);
}

function isPlausible({ source, target }: Rule, ofSources: ReadonlySet<string>): boolean {
  const [from, to] = [partsOf(source), partsOf(target)];
  if (from.length + to.length === 0 || from.some((part) => to.includes(part))) return false;
  // A word that originals have too tells files apart, and does not mark a copy.
  return to.every((part) => roleOf(part) !== undefined || !ofSources.has(part));
}

/** Takes the best rule, then others for the sources that it leaves, such as those of another kind. */
function elect(
  candidates: readonly Candidate[],
  free: readonly string[],
  paired: readonly string[],
): FoundRules {
  const rank = ({ rule }: Candidate): number =>
    Number(partsOf(rule.target).map(roleOf).includes('preservation'));
  const length = ({ rule }: Candidate): number =>
    [rule.source, rule.target].flatMap(partsOf).length;
  const ranked = [...candidates].sort(
    (a, b) => rank(b) - rank(a) || b.copies.size - a.copies.size || length(a) - length(b),
  );
  const taken = new Set(paired);
  const [rules, rivals]: Rule[][] = [[], []];
  for (const candidate of ranked) {
    const { rule, copies } = candidate;
    const fresh = [...copies.keys()].filter((source) => !taken.has(source));
    if (fresh.length <= copies.size / 2) continue;
    // A word of the holding's own must be the habit, and not chance.
    const open = free.filter((source) => !taken.has(source)).length;
    if (!isFamiliar(rule) && (fresh.length < 2 || fresh.length < open / 4)) continue;
    const disputed = (other: Candidate): number =>
      fresh.filter((each) => (other.copies.get(each) ?? copies.get(each)) !== copies.get(each))
        .length;
    const rival = ranked.find(
      (other) => rank(other) === rank(candidate) && disputed(other) >= fresh.length / 2,
    );
    if (rival) rivals.push(rule, rival.rule);
    else rules.push(rule);
    for (const source of fresh) taken.add(source);
    if (rules.length === MOST_RULES) break;
  }
  return { rules, rivals: rivals.slice(0, 2) };
}
