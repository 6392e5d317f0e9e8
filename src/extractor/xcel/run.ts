import type { Description } from '../../xcl/description';
import { openDocument } from '../../xcl/documents';
import type { Document } from '../../xml/element';
import type { SourceFile } from '../source-file';
import { Budget } from './budget';
import { readGrammar, type Item, type Processing } from './grammar';
import { matchGrammar } from './match';
import { checkMethods, runMethods } from './methods';
import { postProcess } from './post-processing';
import { archiveSources, folderSources } from './sources';
import { inputOf, State } from './state';
import { describeTree } from './to-description';

export interface XcelOptions {
  /** The folder in which external sources may lie. Without it there are none. */
  readonly folder?: string;
  /** Give each value's bytes too. */
  readonly rawData?: boolean;
}

/** Describes a file by the XCEL of its format. */
export async function runXcel(
  xcel: Document,
  file: SourceFile,
  options: XcelOptions,
): Promise<Description> {
  const { root } = await openDocument(xcel, ['XCEL'], { limits: file.limits });
  const grammar = readGrammar(root, xcel.name);
  checkMethods(grammar);
  const budget = new Budget(file);
  const setup = grammar.pre ? configurations(grammar.pre) : [];
  const zipped = setup.some(({ methods }) => methods.some(({ name }) => name === 'unzip'));
  const sources = zipped ? await archiveSources(budget) : folderSources(options.folder, budget);
  budget.hold(file.bytes.size);
  const state = new State(grammar, budget, sources, inputOf(file.whole()));
  if (!setup.every((processing) => runMethods(state, processing))) throw state.mismatch();
  const tree = matchGrammar(state);
  if (grammar.post) postProcess(state, grammar.post, tree);
  return describeTree(state, tree, options.rawData ?? false);
}

function configurations({ children }: Item): Processing[] {
  return children.flatMap((child) => {
    if (child.kind === 'item') return configurations(child);
    return child.kind === 'processing' && child.type === 'configureParser' ? [child] : [];
  });
}
