import type { XmlElement } from '../../../xml/element';
import { isOn, val } from './docx-styles';
import { built, matrix, scripted, signs, stacked } from './equation';
import { all, at } from './markup';

const SILENT = /Pr$|^(bookmark(Start|End)|proofErr|lastRenderedPageBreak)$/;

/** The content of an OMML element (ECMA-376 22.1), spelt as `equation.ts` says. */
export function fromOmml(element: XmlElement | undefined): string {
  return (element?.children ?? []).map(piece).join('');
}

function piece(element: XmlElement): string {
  const { name } = element;
  if (SILENT.test(name)) return '';
  const part = (child: string): string => fromOmml(at(element, child));
  const properties = at(element, `${name}Pr`);
  const setting = (key: string, usual: string): string => val(properties, key) ?? usual;
  const shown = (child: string): string =>
    isOn(at(properties, `${child}Hide`)) ? '' : part(child);
  const beside = (sign: string): string =>
    setting('pos', 'bot') === 'top' ? stacked(part('e'), '', sign) : stacked(part('e'), sign);
  switch (name) {
    case 'r':
      return run(element);
    case 'f': {
      const type = setting('type', 'bar');
      if (type === 'noBar') return matrix([[part('num')], [part('den')]]);
      return type === 'lin'
        ? `${part('num')}/${part('den')}`
        : built('frac', part('num'), part('den'));
    }
    case 'sSub':
    case 'sSup':
    case 'sSubSup':
      return scripted(part('e'), part('sub'), part('sup'));
    case 'sPre':
      return built('before', part('sub'), part('sup')) + part('e');
    case 'rad':
      return built('root', shown('deg'), part('e'));
    case 'nary':
      return scripted(signs(setting('chr', '∫')), shown('sub'), shown('sup')) + part('e');
    case 'd': {
      const inner = all(element, 'e')
        .map(fromOmml)
        .join(signs(setting('sepChr', '|')));
      return signs(setting('begChr', '(')) + inner + signs(setting('endChr', ')'));
    }
    case 'func':
      return part('fName') + part('e');
    case 'limLow':
      return stacked(part('e'), part('lim'));
    case 'limUpp':
      return stacked(part('e'), '', part('lim'));
    case 'acc':
      return stacked(part('e'), '', signs(setting('chr', '\u0302')));
    case 'bar':
      return beside('¯');
    case 'groupChr':
      return beside(signs(setting('chr', '⏟')));
    case 'm':
      return matrix(all(element, 'mr').map((row) => all(row, 'e').map(fromOmml)));
    case 'eqArr':
      return matrix(all(element, 'e').map((row) => [fromOmml(row).replaceAll('&', '')]));
    case 'box':
      return part('e');
    case 'e':
      return fromOmml(element);
    default: {
      const settings = properties?.children.filter((each) => !SILENT.test(each.name) && isOn(each));
      return built(
        [name, ...(settings ?? []).map((each) => each.name)].join('-'),
        fromOmml(element),
      );
    }
  }
}

function run(element: XmlElement): string {
  // A run has the properties of mathematics and those of text, under one local name.
  const settings = all(element, 'rPr').flatMap(({ children }) => children);
  const setting = (name: string): XmlElement | undefined =>
    settings.find((each) => each.name === name);
  const variant = [
    /^bi?$/.test(val(setting('sty')) ?? '') ? 'bold' : [],
    val(setting('scr'))?.replace('roman', '') || [],
    ['vanish', 'strike'].filter((name) => isOn(setting(name))),
  ].flat();
  return element.children
    .map((child) => (child.name === 't' ? signs(child.text, variant.join('-')) : piece(child)))
    .join('');
}
