import type { InputError } from '../../errors';
import { NODE_BYTES, type Budget } from './budget';
import { faultAt, type Fault } from './fault';
import type { Element, Grammar } from './grammar';
import type { ResultNode } from './nodes';
import type { Sources } from './sources';

/** Why an element did not match. */
export interface Failure {
  readonly offset: number;
  readonly source?: string;
  readonly element: { readonly line: number; readonly name?: string; readonly identifier?: string };
  readonly reason: () => string;
}

/** Bytes being matched, and the place in them. */
export interface Input {
  readonly bytes: Buffer;
  /** The name of an external source. */
  readonly name?: string;
  /** Where in the file these bytes came from. */
  readonly base: number;
  cursor: number;
  /** The end of the window. */
  end: number;
  /** The furthest symbol that the bytes ran out for, since the latest detour began. */
  ranOut?: Failure;
}

export function inputOf(bytes: Buffer, name?: string, base = 0): Input {
  return { bytes, name, base, cursor: 0, end: bytes.length };
}

/** The matches of one identifier. */
export interface Matches {
  nodes: ResultNode[];
  /** How many a listRef has taken. */
  taken: number;
}

/** Everything that changes while an XCEL is matched. */
export class State {
  skipWhiteSpace = false;
  separator?: Buffer;
  readonly visited: number[] = [];
  depth = 0;
  /** How many definition items enclose the element being matched. */
  defining = 0;
  furthest?: Failure;
  readonly index = new Map<string, Matches>();
  /** Identifiers whose earlier matches may be asked for. Of the rest only the latest is kept. */
  private readonly listed: ReadonlySet<string>;

  constructor(
    readonly grammar: Grammar,
    readonly budget: Budget,
    readonly sources: Sources,
    public input: Input,
  ) {
    const methods = grammar.processings.flatMap((processing) => processing.methods);
    this.listed = new Set(
      methods.flatMap(({ name, params }) => {
        const all =
          ['getItemNumber', 'valueIsNotInIndex'].includes(name) ||
          (name === 'setValue' && params.length > 1);
        return params
          .filter(({ kind }, at) => kind === 'listRef' || kind === 'nameRef' || (all && at === 0))
          .map(({ text }) => text);
      }),
    );
  }

  record({ identifier }: Element, node: ResultNode): void {
    if (identifier === undefined) return;
    const matches = this.index.get(identifier);
    if (!matches) this.index.set(identifier, { nodes: [node], taken: 0 });
    else if (!this.listed.has(identifier)) matches.nodes[0] = node;
    else {
      this.budget.hold(NODE_BYTES);
      matches.nodes.push(node);
    }
  }

  matchesOf(identifier: string | undefined): readonly ResultNode[] {
    return this.index.get(identifier ?? '')?.nodes ?? [];
  }

  /** Notes a failure at the cursor. The one furthest into the file explains a failed match. */
  fail(element: Failure['element'], reason: Failure['reason']): Failure {
    const { base, cursor, name } = this.input;
    const failure = { offset: base + cursor, source: name, element, reason };
    const { furthest } = this;
    if (!furthest || furthest.source !== name || furthest.offset <= failure.offset) {
      this.furthest = failure;
    }
    return failure;
  }

  error({ offset, source, element, reason }: Failure): InputError {
    const called = element.name ?? element.identifier;
    const where = `${called ? `${called}, ` : ''}line ${element.line} of ${this.grammar.name}`;
    const inside = source === undefined ? '' : `in ${source} `;
    return this.budget.file.fault(`${inside}at byte ${offset}, ${reason()} (${where})`);
  }

  /** The error for a file that the grammar does not match. */
  mismatch(): InputError {
    const { root } = this.grammar;
    return this.error(this.furthest ?? this.fail(root, () => 'nothing matches'));
  }

  /** Makes errors that may be the file's fault, at the cursor. */
  faultOf(element: Failure['element']): Fault {
    const { base, cursor, name } = this.input;
    return (reason) =>
      this.error({ offset: base + cursor, source: name, element, reason: () => reason });
  }

  grammarFault(line: number): Fault {
    return faultAt(this.grammar.name, line);
  }
}
