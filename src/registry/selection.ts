import { InputError, quoted } from '../errors';
import { parsePuids } from '../xcl/puid';
import { SCALES, type Entry, type FileSet, type Rating, type Tool } from './entry';

/** What an entry must have: all that is given. Letter case never matters. */
export interface Selection {
  /** One PUID, or several of which any will do, in any spelling. */
  readonly input?: string;
  readonly output?: string;
  /** A pathway has an interface or licence when every tool in it has. */
  readonly interface?: string;
  readonly licence?: string;
  readonly status?: string;
  /** The least ratings, each as `speed=fast`, or as `fast` where the word tells the scale. */
  readonly rating?: readonly string[];
}

type Test = (entry: Entry) => boolean;

export const INTERFACES = ['GUI', 'Command line', 'Webservice'];
export const LICENCES = [
  'GPL',
  'Proprietary commercial software',
  'Shareware',
  'Non-copylefted free software',
  'Open Source software',
];
const SCALE_NAMES = Object.keys(SCALES) as (keyof Rating)[];
const MAIN_SCALES = ['speed', 'stability', 'accuracy', 'difficultyAverage'] as const;

/** A value that PTDL does not have is refused, since an empty answer would hide the slip. */
export function selector(selection: Selection): Test {
  const { input, output, licence, status, rating = [] } = selection;
  const tests = rating.map(ratingTest);
  if (input !== undefined) tests.push(formatTest('inputs', input));
  if (output !== undefined) tests.push(formatTest('outputs', output));
  if (selection.interface !== undefined) {
    const wanted = oneOf(INTERFACES, selection.interface, 'an interface');
    tests.push(everyTool((tool) => tool.interfaces.includes(wanted)));
  }
  if (licence !== undefined) {
    const wanted = oneOf(LICENCES, licence, 'a licence');
    tests.push(everyTool((tool) => tool.licence === wanted));
  }
  if (status !== undefined) {
    tests.push((entry) => entry.kind === 'pathway' && folded(entry.status) === folded(status));
  }
  return (entry) => tests.every((test) => test(entry));
}

function folded(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

function oneOf<Value extends string>(values: readonly Value[], text: string, what: string): Value {
  const found = values.find((value) => folded(value) === folded(text));
  if (found !== undefined) return found;
  throw new InputError(`${quoted(text)} is not ${what}; choose from ${values.join(', ')}`);
}

function formatTest(side: 'inputs' | 'outputs', text: string): Test {
  const puids = new Set(parsePuids(text));
  return (entry) => entry[side].some((set: FileSet) => set.some(({ puid }) => puids.has(puid)));
}

function everyTool(test: (tool: Tool) => boolean): Test {
  return (entry) =>
    entry.kind === 'pathway' ? entry.steps.length > 0 && entry.steps.every(test) : test(entry);
}

function ratingTest(text: string): Test {
  const at = text.indexOf('=');
  const word = text.slice(at + 1);
  const name = at < 0 ? scaleWith(word) : oneOf(SCALE_NAMES, text.slice(0, at), 'a scale');
  const scale: readonly string[] = SCALES[name];
  const least = scale.indexOf(oneOf(scale, word, `a rating of ${name}`));
  return (entry) => entry.kind === 'pathway' && scale.indexOf(entry.rating?.[name] ?? '') >= least;
}

function scaleWith(word: string): keyof Rating {
  const names = MAIN_SCALES.filter((name) =>
    SCALES[name].some((value) => folded(value) === folded(word)),
  );
  if (names.length === 1) return names[0];
  throw new InputError(
    `${quoted(word)} does not tell a rating; write one as speed=average or accuracy=accurate`,
  );
}
