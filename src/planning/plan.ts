import type { XmlElement } from '../xml/element';

/** A preservation plan, whatever version of Plato wrote it, or a FreeMind objective tree. */
export interface Plan {
  readonly name: string;
  /** The file, for messages. */
  readonly document: string;
  /** Of Plato's format; absent for FreeMind. */
  readonly version?: string;
  /** From 11 the weights are set. */
  readonly state?: number;
  readonly alternatives: readonly Alternative[];
  /** In the order of a leaf's values. */
  readonly samples: readonly Sample[];
  readonly root: Branch;
  /** The planner's own choice. */
  readonly recommendation?: string;
  /** The `plan` element, for whoever writes the plan back. */
  readonly element?: XmlElement;
}

export interface Alternative {
  readonly name: string;
  readonly discarded: boolean;
}

export interface Sample {
  readonly shortName: string;
  readonly fullName: string;
}

export type TreeNode = Branch | Leaf;

interface Weighted {
  readonly name: string;
  /** The names from below the root down to this node. */
  readonly path: readonly string[];
  /** From 0 to 1, as a share of its parent. The root has 1. */
  readonly weight: number;
  readonly line: number;
}

export interface Branch extends Weighted {
  readonly kind: 'node';
  readonly children: readonly TreeNode[];
}

export interface Leaf extends Weighted {
  readonly kind: 'leaf';
  /** One value for the alternative, and not one for each sample. */
  readonly single: boolean;
  readonly aggregation: 'WORST' | 'AVERAGE';
  readonly scale?: Scale;
  readonly transformer?: Transformer;
  /** Absent for an unmapped leaf. */
  readonly criterion?: Criterion;
  /** By the alternative's name, as written. A value that was never entered is undefined. */
  readonly values: ReadonlyMap<string, readonly (string | undefined)[]>;
  /** The FreeMind nodes that stood beside the leaf's unit, and are no part of the tree. */
  readonly dropped?: readonly string[];
  readonly element?: XmlElement;
}

export interface Scale {
  readonly kind:
    | 'boolean'
    | 'yan'
    | 'ordinal'
    | 'freeString'
    | 'positiveInteger'
    | 'positiveFloat'
    | 'intRange'
    | 'floatRange'
    | 'integer'
    | 'float';
  readonly restriction?: string;
  readonly unit?: string;
}

export type Transformer =
  | { readonly kind: 'ordinal'; readonly targets: ReadonlyMap<string, number> }
  | { readonly kind: 'numeric'; readonly linear: boolean; readonly thresholds: readonly number[] };

/** What a leaf is mapped to. Version 2.1's XCL mappings get the URI that version 3 gives them. */
export interface Criterion {
  readonly uri: string;
  readonly name?: string;
  /** Where the plan files it, from the top of the taxonomy down, such as outcome, object. */
  readonly category: readonly string[];
}

export function leavesOf(node: TreeNode): Leaf[] {
  return node.kind === 'leaf' ? [node] : node.children.flatMap(leavesOf);
}

/** The names from the root down to a node, as results and messages give them. */
export function pathOf(plan: Plan, node: TreeNode): string {
  return [plan.root.name, ...node.path].join(' > ');
}
