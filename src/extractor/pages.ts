import type { Digest } from './fields';
import type { Raster, RasterFlow } from '../xcl/samples';

/**
 * A rectangle in points on the page as a reader sees it: cropped, turned upright, and measured from
 * the top left. It may reach beyond the page.
 */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Red, green, blue and opacity, each from 0 to 255. */
export type Paint = readonly [number, number, number, number];

/** The pages of a document that has them. Each is opened only when it is looked at. */
export interface Pages {
  readonly count: number;
  /** For each page, how many instructions break the rules in a way that viewers mend differently. */
  readonly misuses: readonly number[];
  /** Opens a page, by its index from 0, for as long as `look` runs. */
  open<T>(index: number, look: (page: ShownPage) => T | Promise<T>): Promise<T>;
}

/** A value of `otherData`: the small picture that a file keeps of one of its pages. */
export interface PageThumbnail extends Digest {
  /** From 0. */
  readonly pageIndex: number;
  /** Undefined if its samples have no normal form. */
  open(): Promise<RasterFlow | undefined>;
}

export interface ShownPage {
  /** In points. */
  readonly width: number;
  readonly height: number;
  /** The same for pages that are drawn by the same instructions, whatever those call on. */
  readonly contentDigest: string;
  /** Every glyph that the page draws or hides, in the order of drawing. */
  glyphs(): readonly Glyph[];
  pictures(): readonly PlacedPicture[];
  /** How several of PDF's standard fonts draw a Latin letter or a digit. */
  standardOutlines(letter: string): readonly Outline[];
  /** The page on white paper as 8-bit RGB, with its annotations and form fields. */
  render(options: RenderOptions): Raster;
}

export interface RenderOptions {
  readonly dotsPerInch: number;
  /** The whole page by default. */
  readonly area?: Box;
  /** False leaves out the small icons that a viewer puts where there is a comment. */
  readonly noteIcons?: boolean;
  /** Memory for the pixels, used if it is large enough. It spares a long document much garbage. */
  readonly into?: Uint8Array;
  /** What to leave out, so that a caller can tell what that adds to the page. */
  readonly without?: 'text' | 'textInStandInFonts' | 'pictures' | 'annotations';
}

export interface Glyph {
  /** Where its letter stands in the document's text. Undefined for one that the text leaves out. */
  readonly at?: number;
  readonly text: string;
  /** Around its outline, and empty if it has none. */
  readonly box: Box;
  /** Where it stands on its baseline. */
  readonly origin: readonly [x: number, y: number];
  /** In points on the page. */
  readonly size: number;
  /** On the page, one em along its baseline and one em up. */
  readonly axes: readonly [along: Point, up: Point];
  readonly font: PageFont;
  /** Undefined where it is not known. Equal glyphs mostly share the object. */
  readonly outline?: Outline;
  /** Whether it has the code or outline of what its font draws for a letter that it lacks. */
  readonly missing: boolean;
  /** Undefined for text that is drawn invisibly, as over a scan. */
  readonly paint?: Paint;
}

export interface PageFont {
  /** Without the prefix of a subset. */
  readonly name: string;
  /** False where the viewer has to find a stand-in. */
  readonly embedded: boolean;
}

export interface PlacedPicture {
  /** The index of its part in the file. */
  readonly part: number;
  /** Where the first stored row begins and ends, and where the first stored column ends. */
  readonly corners: readonly [Point, Point, Point];
  /** Around all of it, before any clipping. */
  readonly box: Box;
}

export type Point = readonly [x: number, y: number];

/** The closed contours of a glyph, in ems from its origin, with y running upwards. */
export type Outline = readonly (readonly Point[])[];
