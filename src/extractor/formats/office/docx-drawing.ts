import type { XmlElement } from '../../../xml/element';
import type { NumberList } from '../../fields';
import type { TextBuilder } from '../../text-builder';
import type { Container } from './container';
import { referencesOf, type Relationships } from './docx-parts';
import { showingOf } from './docx-showing';
import { all, at, attribute, below } from './markup';
import { colour } from './typography';

/** The one branch of an mc:AlternateContent that is read. */
export function branchOf(alternatives: XmlElement): XmlElement | undefined {
  const shapes = all(alternatives, 'Choice').find((choice) =>
    /^(\s*(wps|wpg|wpc|wp14))+\s*$/.test(attribute(choice, 'Requires') ?? ''),
  );
  return shapes ?? at(alternatives, 'Fallback') ?? at(alternatives, 'Choice');
}

/** Reads the pictures and descriptions of a DrawingML or VML drawing, and gives its text boxes. */
export function readDrawing(
  drawing: XmlElement,
  container: Container,
  relationships: Relationships,
  out: TextBuilder,
  obstruction?: string,
): XmlElement[] {
  const boxes: XmlElement[] = [];
  const descriptions = new Set<string | undefined>();
  let pictures = 0;

  function visit(element: XmlElement | undefined): void {
    if (!element) return;
    const { name } = element;
    if (name === 'txbxContent') return void boxes.push(element);
    if (name === 'AlternateContent') return visit(branchOf(element));
    if (name === 'docPr' || name === 'cNvPr') descriptions.add(attribute(element, 'title'));
    descriptions.add(attribute(element, 'descr') ?? attribute(element, 'alt'));
    const wordArt = name === 'textpath' ? attribute(element, 'string') : undefined;
    if (wordArt) out.side('textBox').append(wordArt);
    for (const { type, target, external } of referencesOf(container, relationships, element)) {
      if (type === 'hyperlink') out.mark({ hypertextLink: target });
      else if (external) container.keepLink(target);
      else if (type === 'image')
        container.showPicture(out, target, { ...showingOf(element), obstruction });
      if (type === 'image') pictures++;
    }
    element.children.forEach(visit);
  }

  visit(drawing);
  for (const text of descriptions) if (text) out.side('altText').append(text);
  // One picture or one text box is all said by now. Anything more is a figure.
  const shapes = below(drawing, 'wsp', 'pic', 'shape', 'rect', 'roundrect', 'oval', 'line');
  const filled = boxes.filter((box) => below(box, 'r').length > 0);
  if (shapes.length > 1 || pictures + filled.length === 0) container.keep(drawing, 'drawing');
  return boxes;
}

/** The plain colour that fills the shape around a text box. */
export function groundOfBox(box: XmlElement): NumberList | undefined {
  const shape = box.parent?.parent;
  const vml = /^f/.test(attribute(shape, 'filled') ?? '')
    ? undefined
    : attribute(shape, 'fillcolor');
  return colour(attribute(at(shape, 'spPr', 'solidFill', 'srgbClr'), 'val') ?? vml?.split(' ')[0]);
}
