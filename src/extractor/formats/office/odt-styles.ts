import type { XmlElement } from '../../../xml/element';
import type { Fields, NumberList } from '../../fields';
import { all, at, attribute, byAttribute, lineage } from './markup';
import { obstructionOf } from './obstruction';
import { colour, points, type Script } from './typography';

export type Properties = (name: string) => string | undefined;

export function propertiesOf(line: readonly XmlElement[], family: string): Properties {
  const layers = line.map((style) => at(style, `${family}-properties`));
  return (name) => layers.map((layer) => attribute(layer, name)).find((each) => each !== undefined);
}

/** The plain colour behind a paragraph or in a frame. A fill overrides a background. */
export function groundOf(line: readonly XmlElement[], family: string): NumberList | undefined {
  const graphic = propertiesOf(line, 'graphic');
  for (const style of line) {
    const fill = attribute(at(style, 'graphic-properties'), 'fill');
    const ground = attribute(at(style, `${family}-properties`), 'background-color');
    if (fill === 'solid') return colour(graphic('fill-color')) ?? colour(ground);
    if (fill !== undefined || ground !== undefined) return colour(ground);
  }
  return undefined;
}

/** The styles that one of content.xml and styles.xml can name. */
export class OdtStyles {
  private readonly styles = new Map<string, XmlElement>();
  private readonly fonts: Map<string, XmlElement>;
  readonly lists: ReadonlyMap<string, XmlElement>;
  readonly outline?: XmlElement;

  constructor(shared: XmlElement | undefined, own: XmlElement | undefined) {
    const entries = [at(shared, 'styles'), at(own, 'automatic-styles')];
    for (const style of entries.flatMap((each) => all(each, 'style', 'default-style'))) {
      this.styles.set(`${attribute(style, 'family')} ${attribute(style, 'name') ?? ''}`, style);
    }
    const faces = [shared, own].flatMap((root) => all(at(root, 'font-face-decls'), 'font-face'));
    this.fonts = byAttribute(faces, 'name');
    this.lists = byAttribute(
      entries.flatMap((each) => all(each, 'list-style')),
      'name',
    );
    this.outline = at(shared, 'styles', 'outline-style');
  }

  /** A style and its parents, nearest first. Those of a paragraph end with the default. */
  line(family: string, name: string | undefined): XmlElement[] {
    const named = (each?: string): XmlElement | undefined =>
      each ? this.styles.get(`${family} ${each}`) : undefined;
    const line = lineage(named(name), (style) => named(attribute(style, 'parent-style-name')));
    const base = family === 'paragraph' ? this.styles.get('paragraph ') : undefined;
    return base ? [...line, base] : line;
  }

  /** Looks up the properties that an element's style, of this family, gives it. */
  properties(family: string, element: XmlElement | undefined): Properties {
    return propertiesOf(this.line(family, attribute(element, 'style-name')), family);
  }

  /** How text looks under these styles, nearest first. */
  fields(styles: readonly XmlElement[], script: Script): Fields {
    const layers = styles.map((style) => at(style, 'text-properties'));
    const suffix = script === 'asian' || script === 'complex' ? `-${script}` : '';
    const values = (name: string): string[] =>
      layers.flatMap((layer) => attribute(layer, name) ?? []);
    const is = (name: string, pattern: RegExp): true | undefined =>
      pattern.test(values(name)[0] ?? '') || undefined;
    const [position = '0'] = values('text-position');
    const rise = position.startsWith('su') ? (position[2] === 'p' ? 1 : -1) : parseFloat(position);
    const painted = layers.find((layer) =>
      ['color', 'use-window-font-color'].some((name) => attribute(layer, name) !== undefined),
    );
    const automatic = attribute(painted, 'use-window-font-color') === 'true';
    const fontSize = sizeOf(values(`font-size${suffix}`)) ?? sizeOf(values('font-size'));
    const line = propertiesOf(styles, 'paragraph')('line-height');
    const percent = (text?: string): number | undefined =>
      text?.endsWith('%') ? parseFloat(text) : undefined;
    return {
      textObstruction: obstructionOf({
        size: fontSize,
        opacity: automatic ? undefined : percent(attribute(painted, 'opacity')),
        scale: percent(values('text-scale')[0]),
        letterSpacing: points(values('letter-spacing')[0]),
        lineHeight: points(line) || undefined,
        lineSpacing: percent(line),
      }),
      fontName: this.font(layers, suffix) ?? this.font(layers, ''),
      fontSize,
      fontColour: automatic ? undefined : colour(values('color')[0]),
      highlightColour: colour(values('background-color')[0]),
      bold: is(`font-weight${suffix}`, /^(bold|[6-9]00)$/),
      italic: is(`font-style${suffix}`, /^(italic|oblique)$/),
      underline: is('text-underline-style', /^(?!none)./),
      strike: is('text-line-through-style', /^(?!none)./),
      hidden: is('display', /^none$/),
      caps: is('text-transform', /^uppercase$/),
      smallCaps: is('font-variant', /^small-caps$/),
      textPosition: rise > 0 ? 'superscript' : rise < 0 ? 'subscript' : undefined,
    };
  }

  private font(layers: readonly (XmlElement | undefined)[], suffix: string): string | undefined {
    for (const layer of layers) {
      const name = attribute(layer, `font-name${suffix}`);
      const family = name
        ? (attribute(this.fonts.get(name), 'font-family') ?? name)
        : attribute(layer, `font-family${suffix}`);
      if (family) return family.split(',')[0].replace(/^\s*['"]|['"]\s*$/g, '');
    }
    return undefined;
  }
}

/** A percentage is of the size that the next style gives. */
function sizeOf(sizes: readonly string[]): number | undefined {
  let scale = 1;
  for (const size of sizes) {
    const fixed = points(size);
    if (fixed !== undefined) return Math.round(fixed * scale * 100) / 100;
    if (/^\d*\.?\d+%$/.test(size)) scale *= parseFloat(size) / 100;
  }
  return undefined;
}
