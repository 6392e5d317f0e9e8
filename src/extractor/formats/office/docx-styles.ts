import type { XmlElement } from '../../../xml/element';
import type { Fields, NumberList } from '../../fields';
import { all, at, attribute, below, byAttribute, integer, lineage, percent } from './markup';
import { obstructionOf } from './obstruction';
import { colour, points, twips, type Script } from './typography';

type Layers = readonly (XmlElement | undefined)[];

/** The run properties that a run's surroundings give it, nearest first. */
export interface Inherited {
  readonly paragraph?: Layers;
  readonly table?: Layers;
  /** The properties of its paragraph. */
  readonly layout?: Layers;
}

const FONT_SLOTS = { ascii: 'ascii', western: 'hAnsi', asian: 'eastAsia', complex: 'cs' };
const HIGHLIGHTS = new Map(
  `black:000000 blue:0000ff cyan:00ffff green:00ff00 magenta:ff00ff red:ff0000 yellow:ffff00
  white:ffffff darkBlue:000080 darkCyan:008080 darkGreen:008000 darkMagenta:800080 darkRed:800000
  darkYellow:808000 darkGray:808080 lightGray:c0c0c0`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
);

export function val(element: XmlElement | undefined, ...path: string[]): string | undefined {
  return attribute(at(element, ...path), 'val');
}

export function isOn(element: XmlElement | undefined): boolean {
  return element !== undefined && !/^(0|false|off|none)$/.test(val(element) ?? '');
}

/** The colour that a shd element gives. A pattern of dots counts as the mixture that is seen. */
export function shading(element: XmlElement | undefined): NumberList | undefined {
  const pattern = val(element) ?? '';
  if (pattern === 'nil') return undefined;
  const fill = colour(attribute(element, 'fill'));
  const share = pattern === 'solid' ? 1 : Number(/^pct(\d\d?)$/.exec(pattern)?.[1] ?? 0) / 100;
  if (share === 0) return fill;
  const ink = colour(attribute(element, 'color'));
  const mixed = (at: number): number =>
    Math.round((ink?.list[at] ?? 0) * share + (fill?.list[at] ?? 255) * (1 - share));
  return { list: [0, 1, 2].map(mixed) };
}

function first(layers: Layers, name: string): XmlElement | undefined {
  return layers.map((layer) => at(layer, name)).find((found) => found !== undefined);
}

/** Works out how a run looks from direct formatting, styles, defaults and the theme. */
export class DocxStyles {
  private readonly styles: Map<string, XmlElement>;
  private readonly defaults = new Map<string | undefined, XmlElement>();
  private readonly base?: XmlElement;

  constructor(
    root: XmlElement | undefined,
    private readonly theme: XmlElement | undefined,
  ) {
    this.styles = byAttribute(all(root, 'style'), 'styleId');
    this.base = at(root, 'docDefaults', 'rPrDefault', 'rPr');
    for (const style of this.styles.values()) {
      const isDefault = /^(1|true|on)$/.test(attribute(style, 'default') ?? '');
      if (isDefault) this.defaults.set(attribute(style, 'type'), style);
    }
  }

  /** A style, or else the default of its type, and those it is based on. */
  line(type: string, id: string | undefined): XmlElement[] {
    const named = (name?: string): XmlElement | undefined =>
      name === undefined ? undefined : this.styles.get(name);
    return lineage(named(id) ?? this.defaults.get(type), (style) => named(val(style, 'basedOn')));
  }

  fields(direct: XmlElement | undefined, inherited: Inherited, written: Script): Fields {
    const character = this.line('character', val(direct, 'rStyle')).map((each) => at(each, 'rPr'));
    const levels = [character, inherited.paragraph ?? [], inherited.table ?? []];
    const layers = [direct, ...levels.flat(), this.base];
    const plain = (name: string): XmlElement | undefined => first(layers, name);
    // ECMA-376 17.7.3: each kind of style that sets such a property switches it over.
    const toggle = (name: string): true | undefined => {
      const own = at(direct, name);
      if (own) return isOn(own) || undefined;
      const set = levels.map((level) => first(level, name)).filter((each) => each !== undefined);
      const byDefault = isOn(at(this.base, name)) && (set.length === 0 || isOn(set[0]));
      return byDefault || set.filter(isOn).length % 2 === 1 || undefined;
    };
    const script = isOn(plain('rtl')) || isOn(plain('cs')) ? 'complex' : written;
    const cs = script === 'complex' ? 'Cs' : '';
    const size = plain(`sz${cs}`) ?? plain('sz');
    const halves = integer(size, 'val');
    // LibreOffice writes some subscripts as lowered text.
    const rise = parseFloat(val(plain('position')) ?? '0');
    const aligned = /^su(per|b)script$/.exec(val(plain('vertAlign')) ?? '')?.[0];
    const fontSize = halves === undefined ? points(val(size)) : halves / 2;
    const spacing = inherited.layout
      ?.map((each) => at(each, 'spacing'))
      .find((each) => attribute(each, 'line'));
    const rule = attribute(spacing, 'lineRule') ?? 'auto';
    const line = twips(attribute(spacing, 'line')) || undefined;
    const fill = plain('textFill');
    // Word's alpha is transparency. An outline shows letters that have no fill.
    const clear = at(fill, 'noFill') ? 100 : percent(below(fill, 'alpha').at(0), 'val');
    const textObstruction = obstructionOf({
      size: fontSize,
      opacity: at(plain('textOutline'), 'solidFill') ? 100 : 100 - (clear ?? 0),
      scale: parseFloat(val(plain('w')) ?? '') || undefined,
      letterSpacing: twips(val(plain('spacing'))),
      lineHeight: rule === 'exact' ? line : undefined,
      lineSpacing: rule === 'auto' && line ? (line / 12) * 100 : undefined,
    });
    return {
      textObstruction,
      fontName: this.font(layers, FONT_SLOTS[script]) ?? this.font(layers, 'ascii'),
      fontSize,
      fontColour: colour(val(plain('color'))),
      highlightColour:
        colour(HIGHLIGHTS.get(val(plain('highlight')) ?? '')) ?? shading(plain('shd')),
      bold: toggle(`b${cs}`),
      italic: toggle(`i${cs}`),
      underline: (val(plain('u')) !== undefined && isOn(plain('u'))) || undefined,
      strike: toggle('strike') ?? (isOn(plain('dstrike')) || undefined),
      hidden: toggle('vanish'),
      caps: toggle('caps'),
      smallCaps: toggle('smallCaps'),
      textPosition: aligned ?? (rise > 0 ? 'superscript' : rise < 0 ? 'subscript' : undefined),
    };
  }

  private font(layers: Layers, slot: string): string | undefined {
    for (const layer of layers) {
      const fonts = at(layer, 'rFonts');
      const themed = attribute(fonts, slot === 'cs' ? 'cstheme' : `${slot}Theme`);
      const name = (themed && this.themeFont(themed)) || attribute(fonts, slot);
      if (name) return name;
    }
    return undefined;
  }

  private themeFont(name: string): string | undefined {
    const group = name.startsWith('major') ? 'majorFont' : 'minorFont';
    const slot = name.endsWith('EastAsia') ? 'ea' : name.endsWith('Bidi') ? 'cs' : 'latin';
    return attribute(at(this.theme, 'themeElements', 'fontScheme', group, slot), 'typeface');
  }
}
