import type { SourceFile } from '../../source-file';
import { Dict, EMPTY, listOf, nameTree, textOf, type Item } from './objects';
import { digestOf, numberPages } from './streams';

/**
 * Where a link or bookmark leads: a URL, `#page=N`, `#name` for a name that the file does not
 * define, or the digest of another action.
 */
export type LeadsTo = (source: Dict) => string;

/** A name is followed to its page, since programs rename such places or write them out. */
export function destinationsOf(catalog: Dict, pages: readonly Dict[], file: SourceFile): LeadsTo {
  numberPages(pages);
  const numbers = new Map(pages.map((page, index) => [page, index + 1]));
  let names: ReadonlyMap<string, Item> | undefined;

  function named(name: string): Item {
    names ??= new Map(nameTree(catalog.dict('Names').dict('Dests')));
    const found = names.get(name) ?? catalog.dict('Dests').get(name);
    return found instanceof Dict ? found.get('D') : found;
  }

  return (source) => {
    const action = source.dict('A');
    const uri = action.get('URI');
    const alone = action.get('Next') === undefined;
    if (alone && Buffer.isBuffer(uri)) return uri.toString(uri.includes(0) ? 'latin1' : 'utf8');
    if (action !== EMPTY && !(alone && action.get('S') === 'GoTo')) {
      return `${action.text('S')}=sha256:${digestOf(action, file)}`;
    }
    const given = source.get('Dest') ?? action.get('D');
    const name = Array.isArray(given) ? undefined : textOf(given);
    const [place] = listOf(name === undefined ? given : named(name));
    if (place instanceof Dict) return `#page=${numbers.get(place) ?? 0}`;
    // Some programs count the page from 0, as for another file.
    return typeof place === 'number' ? `#page=${place + 1}` : `#${name ?? ''}`;
  };
}
