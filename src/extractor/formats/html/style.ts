import type { Fields } from '../../fields';
import type { Element } from './tree';

export type Attributes = ReadonlyMap<string, string>;

const BY_TAG: readonly (readonly [RegExp, Fields])[] = [
  [/^(b|strong|th|h[1-6])$/, { bold: true }],
  [/^(i|em|cite|dfn|var|address)$/, { italic: true }],
  [/^(u|ins)$/, { underline: true }],
  [/^(s|strike|del)$/, { strike: true }],
  [/^sup$/, { textPosition: 'superscript' }],
  [/^sub$/, { textPosition: 'subscript' }],
  [/^(code|kbd|samp|tt|pre)$/, { fontName: 'monospace' }],
  [/^(template|datalist|noembed|rp)$/, { hidden: true }],
];
const POINTS: Readonly<Record<string, number>> = { pt: 1, px: 0.75, pc: 12, in: 72 };
const COLOURS = new Map(
  (
    'black:000 silver:c0c0c0 gray:808080 white:fff maroon:800000 red:f00 purple:800080 ' +
    'fuchsia:f0f green:008000 lime:0f0 olive:808000 yellow:ff0 navy:000080 blue:00f ' +
    'teal:008080 aqua:0ff'
  )
    .split(' ')
    .map((entry) => [entry.split(':')[0], `#${entry.split(':')[1]}`]),
);

export interface Look {
  readonly fields: Fields;
  /** The declarations that became no field. */
  readonly rest: readonly string[];
}

/** How an element's text looks, from its parent, tag and inline style. Style sheets do not count. */
export function lookOf(tag: string, attributes: Attributes, inherited: Fields): Look {
  let fields = { ...inherited, ...BY_TAG.find(([tags]) => tags.test(tag))?.[1] };
  if (attributes.has('hidden')) fields = { ...fields, hidden: true };
  const style = attributes.get('style')?.split(';') ?? [];
  if (tag === 'font' && attributes.has('color')) style.unshift(`color:${attributes.get('color')}`);
  if (tag === 'font' && attributes.has('face'))
    style.unshift(`font-family:${attributes.get('face')}`);
  const rest: string[] = [];
  for (const declaration of style.filter((each) => each.trim() !== '')) {
    const [before, ...after] = declaration.split(':');
    const name = before.trim().toLowerCase();
    const value = after
      .join(':')
      .replace(/!important\s*$/i, '')
      .trim();
    const declared = declaredFields(name, value);
    fields = { ...fields, ...declared };
    if (Object.values(declared).every((each) => each === undefined)) rest.push(`${name}:${value}`);
  }
  return { fields, rest };
}

function declaredFields(name: string, value: string): Fields {
  const lower = value.toLowerCase();
  if (lower === 'inherit') return {};
  switch (name) {
    case 'font-weight':
      return { bold: lower.startsWith('bold') || Number(lower) >= 600 || undefined };
    case 'font-style':
      return { italic: /^(italic|oblique)/.test(lower) || undefined };
    case 'font-family':
      return { fontName: value.split(',')[0].replace(/["']/g, '').trim() || undefined };
    case 'font-size': {
      const size = /^(\d{1,6}(?:\.\d+)?)(pt|px|pc|in)$/.exec(lower);
      return {
        fontSize: size ? Number((Number(size[1]) * POINTS[size[2]]).toFixed(4)) : undefined,
      };
    }
    case 'color':
      return { fontColour: colourOf(COLOURS.get(lower) ?? lower) };
    case 'vertical-align':
      return /^su(b|per)$/.test(lower) ? { textPosition: `${lower}script` } : {};
    case 'text-decoration':
    case 'text-decoration-line':
      return {
        ...(lower.includes('underline') && { underline: true }),
        ...(lower.includes('line-through') && { strike: true }),
      };
    default:
      return /^(display:none|visibility:hidden)$/.test(`${name}:${lower}`) ? { hidden: true } : {};
  }
}

/** The last value that an element's own style gives one of these properties, or else an attribute. */
function declared({ attrs }: Element, properties: string, attribute: string): string {
  const valueOf = (wanted: string): string =>
    attrs.find(({ name }) => name === wanted)?.value ?? '';
  const pattern = new RegExp(`(?:^|;)\\s*(?:${properties})\\s*:([^;!]*)`, 'gi');
  const value = [...valueOf('style').matchAll(pattern)].at(-1)?.[1] ?? valueOf(attribute);
  return value.trim().toLowerCase();
}

/** Undefined unless the background is one plain colour. */
export function backgroundOf(element: Element): Fields[string] {
  const value = declared(element, 'background|background-color', 'bgcolor');
  return colourOf(COLOURS.get(value) ?? value.replace(/^[\da-f]{6}$/, '#$&'));
}

/** In points, where a picture states both its width and its height as lengths. */
export function displaySizeOf(picture: Element): Fields[string] {
  const list = ['width', 'height'].map((side) => {
    const [, amount, unit = 'px'] =
      /^(\d{1,6}(?:\.\d+)?)(pt|px|pc|in)?$/.exec(declared(picture, side, side)) ?? [];
    return Number(amount) * POINTS[unit];
  });
  return list.every((side) => side >= 0) ? { list } : undefined;
}

function colourOf(value: string): Fields[string] {
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/.exec(value)?.[1];
  if (hex)
    return { list: [...Buffer.from(hex.length === 3 ? hex.replace(/./g, '$&$&') : hex, 'hex')] };
  const rgb = /^rgb\(\s*(\d{1,3})[\s,]+(\d{1,3})[\s,]+(\d{1,3})\s*\)$/.exec(value);
  return rgb ? { list: rgb.slice(1).map((each) => Math.min(255, Number(each))) } : undefined;
}
