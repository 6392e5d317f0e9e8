import type { XmlElement } from '../../../xml/element';
import type { Fields, NumberList } from '../../fields';
import { at, attribute } from './markup';
import { lengths, offPage, type Page } from './obstruction';
import { groundOf, type OdtStyles } from './odt-styles';
import type { Showing } from './showing';
import { points } from './typography';

/** Why a frame may not be seen. */
function placeOf(frame: XmlElement | undefined, page: Page): string | undefined {
  return offPage(page, points(attribute(frame, 'x')), points(attribute(frame, 'y')));
}

/** The offset of a frame or shape that lies in front of the text, which does not give way to it. */
export function floatOf(shape: XmlElement, styles: OdtStyles): NumberList | undefined {
  const style = styles.properties('graphic', shape);
  const floats = (attribute(shape, 'anchor-type') ?? 'as-char') !== 'as-char';
  if (!floats || style('wrap') !== 'run-through' || style('run-through') === 'background')
    return undefined;
  const offset = (axis: string, way: string): number =>
    /^from-/.test(style(`${way}-pos`) ?? 'from-') ? (points(attribute(shape, axis)) ?? 0) : 0;
  return lengths(offset('x', 'horizontal'), offset('y', 'vertical'));
}

/** What a frame or shape does to the words in it. */
export function boxFields(frame: XmlElement, styles: OdtStyles, page: Page): Fields {
  const box = at(frame, 'text-box');
  const grows = box
    ? attribute(box, 'min-height') !== undefined
    : styles.properties('graphic', frame)('auto-grow-height') === 'true';
  const sides = ['width', 'height'].map((side) => points(attribute(frame, side)));
  return {
    groundColour: groundOf(styles.line('graphic', attribute(frame, 'style-name')), 'graphic'),
    fixedFrameSize: grows ? undefined : lengths(...sides),
    textObstruction: placeOf(frame, page),
  };
}

/** How a frame shows its picture. */
export function showingOf(frame: XmlElement | undefined, styles: OdtStyles, page: Page): Showing {
  const style = styles.properties('graphic', frame);
  const [top, right, bottom, left] = (/^rect\((.*)\)$/.exec(style('clip') ?? '')?.[1] ?? '')
    .trim()
    .split(/[\s,]+/)
    .map((side) => points(side));
  const clip = [left, top, right, bottom].map((side) => side ?? 0);
  // ODF turns anticlockwise: by radians in a transform, and by degrees in a style.
  const radians = /rotate\s*\(([^)]*)\)/.exec(attribute(frame, 'transform') ?? '')?.[1];
  const number = (name: string): number => parseFloat(style(name) ?? '');
  const turn = radians ? (parseFloat(radians) * 180) / Math.PI : number('rotation-angle');
  const mode = style('color-mode');
  return {
    clip: clip.some(Boolean) ? clip : undefined,
    mirrored: style('mirror')?.includes('horizontal'),
    upsideDown: style('mirror')?.includes('vertical'),
    turn: -turn || 0,
    size: [points(attribute(frame, 'width')), points(attribute(frame, 'height'))],
    obstruction: placeOf(frame, page),
    effects: {
      brightness: number('luminance'),
      contrast: number('contrast'),
      gamma: number('gamma') - 100,
      transparency: 100 - number('image-opacity'),
      watermark: mode === 'watermark',
      grey: mode === 'greyscale',
      'black and white': mode === 'mono',
      inverted: style('color-inversion') === 'true',
      recoloured: ['red', 'green', 'blue'].some((channel) => number(channel)),
      skewed: /skew|matrix|scale/.test(attribute(frame, 'transform') ?? ''),
    },
  };
}
