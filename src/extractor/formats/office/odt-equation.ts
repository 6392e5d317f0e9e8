import { posix } from 'node:path';
import type { XmlElement } from '../../../xml/element';
import type { Container } from './container';
import { built, matrix, scripted, signs, stacked } from './equation';
import { attribute, below } from './markup';

/** The MathML of each object that is a formula. Any other object stays an attachment. */
export async function formulasOf(
  container: Container,
  roots: readonly (XmlElement | undefined)[],
): Promise<Map<XmlElement, XmlElement>> {
  const formulas = new Map<XmlElement, XmlElement>();
  for (const object of roots.flatMap((root) => below(root, 'object'))) {
    const name = posix.join(attribute(object, 'href')?.replace(/^#/, '') ?? '/', 'content.xml');
    const head = container.zip.has(name) ? container.zip.read(name).toString('utf8', 0, 200) : '';
    const stored = /^\ufeff?(<\?xml[^>]*>)?\s*<(\w+:)?math[\s>]/.test(head);
    const math = stored ? await container.xml(name) : below(object, 'math').at(0);
    if (math) formulas.set(object, math);
  }
  return formulas;
}

/** A MathML element, spelt as `equation.ts` says. */
export function fromMathMl(element: XmlElement, inherited = ''): string {
  const weight = attribute(element, 'fontweight') === 'bold' ? 'bold' : undefined;
  const variant =
    (attribute(element, 'mathvariant') ?? weight)?.replace(/-?(italic|normal)/, '') ?? inherited;
  const parts = element.children.map((child) => fromMathMl(child, variant));
  const [first = '', second = '', third = ''] = parts;
  switch (element.name) {
    case 'mi':
    case 'mn':
    case 'mo':
    case 'ms':
    case 'mtext':
      return signs(element.text, variant) + parts.join('');
    case 'math':
    case 'mrow':
    case 'mstyle':
    case 'mpadded':
    case 'mspace':
    case 'maligngroup':
    case 'malignmark':
    case 'mtd':
    case 'none':
      return parts.join('');
    case 'semantics':
      return first;
    case 'mfrac':
      return parseFloat(attribute(element, 'linethickness') ?? '') === 0
        ? matrix([[first], [second]])
        : built('frac', first, second);
    case 'msub':
    case 'msubsup':
      return scripted(first, second, third);
    case 'msup':
      return scripted(first, '', second);
    case 'munder':
    case 'munderover':
      return stacked(first, second, third);
    case 'mover':
      return stacked(first, '', second);
    case 'msqrt':
      return built('root', '', parts.join(''));
    case 'mroot':
      return built('root', second, first);
    case 'mfenced': {
      const sign = (name: string, usual: string): string =>
        signs(attribute(element, name) ?? usual);
      return sign('open', '(') + parts.join(sign('separators', ',')) + sign('close', ')');
    }
    case 'mmultiscripts': {
      const at = element.children.findIndex(({ name }) => name === 'mprescripts');
      if ((at !== 1 && at !== 3) || parts.length !== at + 3) return built(element.name, ...parts);
      return built('before', ...parts.slice(at + 1)) + scripted(first, ...parts.slice(1, at));
    }
    case 'mtr':
      return built('row', ...parts);
    case 'mtable':
      return element.children.length === 1 && element.children[0].children.length === 1
        ? first.slice(built('row').length + 1, -1)
        : built('matrix', ...parts);
    default:
      return built(
        [element.name, attribute(element, 'notation') ?? []].flat().join('-').replace(/\s/g, '-'),
        ...parts,
      );
  }
}
