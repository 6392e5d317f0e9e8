import { collapsed } from '../../../io/white-space';
import { otherData, type Fields } from '../../fields';
import { backgroundOf, type Attributes } from './style';
import { TABLE_PART } from './table';
import { textOf, type Element } from './tree';

function anyOf(words: string): RegExp {
  return new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`);
}

/** Tags that the fields describe, or that only group or lay out what they hold. */
const DESCRIBED = anyOf(`html head body title meta link script style p h[1-6] div span font a img br
  b strong i em u s strike su[bp] [ou]l li d[ltd] table caption col(group)? t(head|body|foot|[dhr])
  article aside header footer main nav section hgroup figure figcaption blockquote address center
  pre code kbd samp tt var cite dfn abbr small big hr wbr nobr`);
const LAYOUT_ATTRIBUTE = anyOf(
  'v?align width height border cell(padding|spacing) scope nowrap clear',
);
const LAYOUT_STYLE =
  anyOf(String.raw`(margin|padding|border)(-[a-z-]+)? text-align line-height width
  height (page-)?break-(before|after|inside) orphans widows`);
/** Declarations that can take text or a picture out of sight. */
const CONCEALING =
  /display\s*:\s*none|visibility\s*:\s*(hidden|collapse)|(opacity|font-size)\s*:\s*0(?![.\d]*[1-9])|[^-]color\s*:\s*transparent|(left|top|indent)\s*:\s*-\d{3}/i;

/** Gathers the tags, attributes and styles that no field stands for, and that are not just layout. */
export class Markup {
  private readonly elements: { tag: string; rest: string[]; names: string[] }[] = [];
  private readonly linked = new Set<string>();
  private readonly concealing = new Set<string>();
  /** Spans and plain backgrounds in tables. Only a target with pages is held against their fields. */
  private readonly ofCells: string[] = [];
  private programmed = false;

  /** Takes the attributes and declarations that became no field. */
  note(element: Element, attributes: Attributes, declarations: readonly string[]): void {
    const tag = element.tagName;
    const href = element.attrs.find(({ name }) => name === 'href')?.value.trim();
    if (href?.startsWith('#')) this.linked.add(`id=${href.slice(1)}`);
    const sheet = tag === 'link' && /stylesheet/i.test(attributes.get('rel') ?? '');
    this.programmed ||= sheet || tag === 'style' || tag === 'script';
    if (sheet) this.concealing.add(href ?? '');
    const inline = element.attrs.find(({ name }) => name === 'style')?.value ?? '';
    // The reader marks what these two hide in a tag's own style.
    const css = tag === 'style' ? textOf(element) : inline.replace(/display|visibility/gi, '');
    if (CONCEALING.test(` ${css}`)) this.concealing.add(collapsed(css));
    const shaded = TABLE_PART.test(tag) && backgroundOf(element) !== undefined;
    const isOfCells = (each: string): boolean =>
      /^(col|row)span=/.test(each) || (shaded && /^(bgcolor=|background(-color)?:)/.test(each));
    const given = [...attributes]
      .filter(([name]) => !LAYOUT_ATTRIBUTE.test(name))
      .map((pair) => pair.join('='))
      .sort();
    if (TABLE_PART.test(tag))
      this.ofCells.push([...given, ...declarations].filter(isOfCells).join(' '));
    const all = given.filter((each) => !isOfCells(each));
    const isName = (each: string): boolean => /^(class|id)=/.test(each);
    const styles = declarations.filter(
      (each) => !LAYOUT_STYLE.test(each.split(':')[0]) && !isOfCells(each),
    );
    const rest = [...all.filter((each) => !isName(each)), ...styles];
    if (all.length + styles.length > 0 || !DESCRIBED.test(tag)) {
      this.elements.push({ tag, rest, names: all.filter(isName) });
    }
  }

  fields(): Fields {
    const unread = this.elements.flatMap(({ tag, rest, names }) => {
      // A class or id means something only to a style sheet, a script or a link.
      const kept = [...names.filter((each) => this.programmed || this.linked.has(each)), ...rest];
      if (kept.length === 0 && DESCRIBED.test(tag)) return [];
      return collapsed([tag, ...kept].join(' ')).normalize('NFC');
    });
    return {
      otherData: [
        ...(unread.length > 0 ? [otherData('markup', Buffer.from(JSON.stringify(unread)))] : []),
        ...(this.ofCells.some(Boolean)
          ? [otherData('cell markup', Buffer.from(JSON.stringify(this.ofCells)))]
          : []),
        ...[...this.concealing].map((css) => otherData('concealing style', Buffer.from(css))),
      ],
    };
  }
}
