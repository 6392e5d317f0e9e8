import type { XmlElement } from '../../../xml/element';
import { isOn, val } from './docx-styles';
import { all, at, attribute, below } from './markup';
import type { Page } from './obstruction';
import { twips } from './typography';
import type { Running, RunningRole } from './running';

/** The properties of each section, which stand at its end. */
export function sectionsOf(root: XmlElement): XmlElement[] {
  return below(root, 'sectPr', 'txbxContent', 'pPrChange').filter(({ name }) => name === 'sectPr');
}

export function pageOf(section: XmlElement | undefined): Page {
  const length = (name: string, side: string): number | undefined =>
    twips(attribute(at(section, name), side));
  return {
    width: length('pgSz', 'w'),
    height: length('pgSz', 'h'),
    left: length('pgMar', 'left'),
    right: length('pgMar', 'right'),
  };
}

/** ECMA-376 17.10.5: a section that names no header of some type has that of the one before. */
export function runningOf(
  role: RunningRole,
  sections: readonly XmlElement[],
  settings: XmlElement | undefined,
  partOf: (reference: XmlElement) => string | undefined,
): Running<string>[] {
  const parts = new Map<string, string | undefined>();
  const facing = isOn(at(settings, 'evenAndOddHeaders'));
  return sections.map((section, index) => {
    for (const reference of all(section, `${role}Reference`)) {
      parts.set(attribute(reference, 'type') ?? 'default', partOf(reference));
    }
    const usual = parts.get('default');
    const beginsPage = index === 0 || val(section, 'type') !== 'continuous';
    return {
      ...(beginsPage && isOn(at(section, 'titlePg')) && { first: parts.get('first') }),
      ...(facing ? { odd: usual, even: parts.get('even') } : { all: usual }),
    };
  });
}
