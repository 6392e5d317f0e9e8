import type { XmlElement } from '../../../xml/element';
import type { NumberList } from '../../fields';
import { ancestor, at, attribute, below, flag, integer, percent } from './markup';
import { lengths, offPage, type Page } from './obstruction';
import type { Showing } from './showing';
import { points } from './typography';

const EMUS_PER_POINT = 12700;
const RECOLOURING = /^(duotone|clrChange|clrRepl|hsl|tint|fillOverlay|blur|alpha(?!ModFix).+)$/;

/** How the picture that a DrawingML blip or a VML element names is shown. */
export function showingOf(element: XmlElement): Showing {
  if (element.name === 'imagedata') return inVml(element);
  return element.name === 'blip' ? inDrawingMl(element) : {};
}

function offsetOf(drawing: XmlElement): number[] {
  return ['positionH', 'positionV'].map(
    (name) => Number(at(drawing, 'anchor', name, 'posOffset')?.text ?? 0) / EMUS_PER_POINT,
  );
}

function vmlStyle(shape: XmlElement | undefined, name: string): string {
  const entry = new RegExp(`(?:^|;)\\s*${name}\\s*:([^;]*)`).exec(attribute(shape, 'style') ?? '');
  return entry?.[1].trim() ?? '';
}

/** Why a drawing may not be seen. */
export function placeOf(drawing: XmlElement, page: Page): string | undefined {
  if (flag(below(drawing, 'docPr').at(0), 'hidden')) return 'hidden';
  return offPage(page, ...offsetOf(drawing));
}

/** The offset of a drawing that lies in front of the text, which does not give way to it. */
export function floatOf(drawing: XmlElement): NumberList | undefined {
  const anchor = at(drawing, 'anchor');
  if (at(anchor, 'wrapNone') && !flag(anchor, 'behindDoc')) return lengths(...offsetOf(drawing));
  const shape = drawing.children.find((each) => vmlStyle(each, 'position') === 'absolute');
  const wraps = (attribute(at(shape, 'wrap'), 'type') ?? 'none') !== 'none';
  if (!shape || wraps || vmlStyle(shape, 'z-index').startsWith('-')) return undefined;
  return lengths(...['left', 'top'].map((side) => points(vmlStyle(shape, `margin-${side}`)) ?? 0));
}

/** The size of the shape around a text box, unless it grows with its text. */
export function fixedSizeOf(box: XmlElement): NumberList | undefined {
  const shape = box.parent?.parent;
  const grows = vmlStyle(box.parent, 'mso-fit-shape-to-text').startsWith('t');
  if (grows || at(shape, 'bodyPr', 'spAutoFit')) return undefined;
  const extent = at(shape, 'spPr', 'xfrm', 'ext');
  return extent
    ? lengths(...['cx', 'cy'].map((side) => (integer(extent, side) ?? NaN) / EMUS_PER_POINT))
    : lengths(...['width', 'height'].map((side) => points(vmlStyle(shape, side))));
}

function inDrawingMl(blip: XmlElement): Showing {
  const picture = blip.parent?.parent;
  const transform = at(picture, 'spPr', 'xfrm');
  const alone = picture?.parent?.name === 'graphicData';
  const frame = alone ? at(ancestor(blip, 'inline', 'anchor'), 'extent') : undefined;
  const turn = (integer(transform, 'rot') ?? 0) / 60000;
  // The frame of a turned picture may be the box around it.
  const extent = (turn ? undefined : frame) ?? at(transform, 'ext') ?? frame;
  const length = (name: string): number => (integer(extent, name) ?? NaN) / EMUS_PER_POINT;
  return {
    crop: [...'ltrb'].map((side) => (percent(at(blip.parent, 'srcRect'), side) ?? 0) / 100),
    mirrored: flag(transform, 'flipH'),
    upsideDown: flag(transform, 'flipV'),
    turn,
    // A group scales its members, so their own sizes say nothing.
    size: alone ? [length('cx'), length('cy')] : [],
    effects: {
      ...lighting(percent(at(blip, 'lum'), 'bright'), percent(at(blip, 'lum'), 'contrast')),
      transparency: 100 - (percent(at(blip, 'alphaModFix'), 'amt') ?? 100),
      grey: !!at(blip, 'grayscl') && !at(blip, 'biLevel'),
      'black and white': !!at(blip, 'biLevel'),
      recoloured: blip.children.some(({ name }) => RECOLOURING.test(name)),
    },
  };
}

/** Word's "washout" is this pair of values, and a mode of its own in ODF. */
function lighting(brightness = 0, contrast = 0): Showing['effects'] {
  const washed = Math.round(brightness) === 70 && Math.round(contrast) === -70;
  return washed ? { watermark: true } : { brightness, contrast };
}

function inVml(data: XmlElement): Showing {
  const style = (name: string): string => vmlStyle(data.parent, name);
  // A number that ends in f counts 65536ths.
  const number = (text = ''): number =>
    parseFloat(text) / (/fd?$/.test(text) ? 65536 : text.endsWith('%') ? 100 : 1) || 0;
  const on = (name: string): boolean => /^t/.test(attribute(data, name) ?? '');
  const gain = number(attribute(data, 'gain') ?? '1');
  return {
    crop: ['left', 'top', 'right', 'bottom'].map((side) => number(attribute(data, `crop${side}`))),
    mirrored: style('flip').includes('x'),
    upsideDown: style('flip').includes('y'),
    turn: number(style('rotation')),
    size: [points(style('width')), points(style('height'))],
    effects: {
      ...lighting(
        200 * number(attribute(data, 'blacklevel')),
        100 * (gain > 1 ? 1 - 1 / gain : gain - 1),
      ),
      grey: on('grayscale') && !on('bilevel'),
      'black and white': on('bilevel'),
    },
  };
}
