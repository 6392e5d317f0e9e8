import { InputError } from '../errors';
import { collapsed } from '../io/white-space';
import { childNamed, childrenNamed, mixedContent, token, type XmlElement } from '../xml/element';
import type { Branch, Criterion, Plan, Scale, TreeNode } from './plan';
import { criterionAt } from './read-criterion';

const WEIGHT_LAST = /(?<![\d.,])(\d{1,3}(?:[.,]\d+)?) ?%$/;
const WEIGHT_FIRST = /^(\d{1,3}(?:[.,]\d+)?) ?%/;
const BLOCKS = /^(p|div|br|li|tr|td|h\d)$/;

/** A mind map as a plan that has a tree and nothing else. */
export function readFreeMind(map: XmlElement, document: string, units?: boolean): Plan {
  const top = childNamed(map, 'node');
  if (!top) throw new InputError('the map has no nodes', { document, line: map.line });
  const { name } = labelOf(top);
  const root: Branch = {
    kind: 'node',
    name,
    path: [],
    weight: 1,
    line: top.line,
    children: childrenOf(top, [], units ?? hasUnits(top)),
  };
  return { name, document, alternatives: [], samples: [], root };
}

function nodesIn(element: XmlElement): XmlElement[] {
  return childrenNamed(element, 'node');
}

function isTip(element: XmlElement): boolean {
  return !childNamed(element, 'node');
}

/** A unit hangs alone from its criterion and has no weight, whereas criteria come in groups. */
function hasUnits(top: XmlElement): boolean {
  const votes = (element: XmlElement): number => {
    const children = nodesIn(element);
    return children.reduce((sum, child) => {
      if (!isTip(child)) return sum + votes(child);
      const { weight, criterion } = labelOf(child);
      const isUnit = element !== top && children.length === 1 && weight === undefined && !criterion;
      return sum + (isUnit ? 1 : -1);
    }, 0);
  };
  return votes(top) > 0;
}

function childrenOf(parent: XmlElement, above: readonly string[], units: boolean): TreeNode[] {
  return nodesIn(parent).map((element): TreeNode => {
    const { name, weight = 0, criterion } = labelOf(element);
    const path = [...above, name];
    const common = { name, path, weight, line: element.line };
    const unit = units ? nodesIn(element).find(isTip) : undefined;
    if (!unit && !isTip(element)) {
      return { kind: 'node', ...common, children: childrenOf(element, path, units) };
    }
    const dropped = nodesIn(element).filter((child) => child !== unit);
    return {
      kind: 'leaf',
      ...common,
      single: false,
      aggregation: 'WORST',
      scale: unit && scaleOf(textOf(unit)),
      criterion: criterion ?? describedCriterion(element) ?? (unit && describedCriterion(unit)),
      values: new Map(),
      ...(dropped.length > 0 && { dropped: dropped.map(textOf) }),
    };
  });
}

function plainText(element: XmlElement): string {
  if (element.name === 'head') return '';
  const text = mixedContent(element)
    .map((item) => (typeof item === 'string' ? item : plainText(item)))
    .join('');
  return BLOCKS.test(element.name) ? ` ${text} ` : text;
}

function isLabel(richContent: XmlElement): boolean {
  return (token(richContent, 'TYPE') ?? 'NODE') === 'NODE';
}

function textOf(element: XmlElement): string {
  const rich = childrenNamed(element, 'richcontent').find(isLabel);
  const text = token(element, 'TEXT') ?? (rich ? plainText(rich) : '');
  return collapsed(text);
}

function labelOf(element: XmlElement): { name: string; weight?: number; criterion?: Criterion } {
  const text = textOf(element);
  const percent = WEIGHT_LAST.exec(text) ?? WEIGHT_FIRST.exec(text);
  const label = percent
    ? text.slice(0, percent.index) + text.slice(percent.index + percent[0].length)
    : text;
  const mapped = /\| ?(\w*:\/\/[^\s|]+) ?$/.exec(label);
  return {
    name: label.slice(0, mapped?.index).trim(),
    weight: percent ? Math.min(1, Number(percent[1].replace(',', '.')) / 100) : undefined,
    criterion: mapped ? criterionAt(mapped[1]) : undefined,
  };
}

/** FreeMind 0.8 keeps a note in a hook, and later versions as rich content. */
function describedCriterion(element: XmlElement): Criterion | undefined {
  const description = [
    ...childrenNamed(element, 'hook').flatMap((hook) => childrenNamed(hook, 'text')),
    ...childrenNamed(element, 'richcontent').filter((rich) => !isLabel(rich)),
  ]
    .map(plainText)
    .join(' ');
  const uri = /measureId ?= ?<?([^\s<>]+)/i.exec(description)?.[1];
  return uri === undefined ? undefined : criterionAt(uri);
}

function scaleOf(text: string): Scale | undefined {
  if (text === '?') return undefined;
  if (/^(Y\/N|Yes\/No)$/i.test(text)) return { kind: 'boolean', restriction: 'Yes/No' };
  if (/^(Y\/A\/N|Yes\/Acceptable\/No)$/i.test(text)) {
    return { kind: 'yan', restriction: 'Yes/Acceptable/No' };
  }
  if (/^free text$/i.test(text)) return { kind: 'freeString' };
  if (/^-?\d+\/-?\d+$/.test(text)) return { kind: 'intRange', restriction: text };
  if (text.includes('/')) return { kind: 'ordinal', restriction: text };
  return { kind: 'positiveFloat', unit: text };
}
