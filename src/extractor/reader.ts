import type { Bytes } from '../io/bytes';
import type { Kind } from '../xcl/kinds';
import type { Raster, RasterFlow, SoundFlow } from '../xcl/samples';
import type { Fields } from './fields';
import type { MovingPicture } from './moving-picture';
import type { Pages } from './pages';

export type Content = RasterFlow | SoundFlow | Text | Opaque;

/** What a reader gives. Samples that it had to decode anyway may come whole. */
export interface Found {
  /** One of the format's PUIDs in data/formats, which also declares every field. */
  readonly puid: string;
  readonly version?: string;
  /** Where it is not that of the reader's row in the table of formats. */
  readonly kind?: Kind;
  /** Pages or frames in order; for a document its text, then its pictures. Never empty. */
  readonly parts: readonly FoundPart[];
  /** Where nothing told the encoding of its text. */
  readonly guess?: Guess;
}

export interface Guess {
  readonly encoding: string;
  /** Another encoding, which would give other letters, is about as likely. */
  readonly doubtful: boolean;
}

export interface FoundPart {
  readonly content: Content | Raster;
  /** An image's imageWidth and imageHeight come from its content. */
  readonly fields: Fields;
}

/** A file as all else sees it. */
export interface Reading extends Found {
  readonly kind: Kind;
  readonly conventions: Conventions;
  readonly parts: readonly Part[];
}

/** What a format means by its values, where that is not what others mean. */
export interface Conventions {
  /** Its images are the frames of an animation, and not pages. */
  readonly frames?: boolean;
  /** A screen's resolution may stand in for one that the writer did not know. */
  readonly screenDotsByDefault?: boolean;
  /** Gamma and chromaticities are multiplied by 100,000. */
  readonly hundredThousandths?: boolean;
  /** A rendering intent declares sRGB, whatever the gamma and chromaticities say. */
  readonly intentMeansSrgb?: boolean;
  /** The background colour is stored as a pixel is: an index, or samples of the image's depth. */
  readonly backgroundAsPixel?: boolean;
  /** Without a mask, the last two of five or six channels may be at the back or the side. */
  readonly surroundOpen?: boolean;
  /** An attachment's name is a path that the program made up. */
  readonly madeUpAttachmentNames?: boolean;
}

/** What becomes one XCDL object. */
export interface Part extends FoundPart {
  readonly content: Content;
}

export interface Text {
  readonly kind: 'text';
  readonly text: string;
  readonly spans?: readonly Span[];
  /** The body with its lines, spaces and tabs as they are shown, where `text` has one space for each run. */
  readonly spaced?: string;
  /** Where the format lays the text out itself, as PDF does. */
  readonly pages?: Pages;
  /** For a mailbox, whose own text is that of its only message, or else empty. */
  readonly messages?: Messages;
}

/** Fields that apply to `text.slice(begin, end)`. Spans may overlap, and may be empty. */
export interface Span {
  readonly begin: number;
  readonly end: number;
  readonly fields: Fields;
}

/** An embedded picture or object that has no samples, such as a vector drawing, as stored. */
export interface Opaque {
  readonly kind: 'object';
  readonly bytes: Uint8Array;
  /** For a video's picture track, whose bytes are the digests of its frames. */
  readonly picture?: MovingPicture;
}

/** What a mailbox holds. A message is read only when it is asked for. */
export interface Messages {
  readonly count: number;
  /** The files of a folder that are neither messages nor a mail program's index. */
  readonly strays: readonly { readonly name: string; open(): Bytes }[];
  /** Its number or its file's name. */
  placeOf(index: number): string;
  /** Throws an InputError for a message whose bytes cannot be had. */
  stored(index: number): StoredMessage;
  read(index: number, text: string): Promise<Reading>;
}

/** How a mailbox files a message. */
export interface Filing {
  /** Such as `seen` and `answered`, sorted. */
  readonly flags: readonly string[];
  /** With slashes. Empty for the top of the mailbox. */
  readonly folder: string;
}

export interface StoredMessage extends Filing {
  /** Its bytes as Latin-1, without the separator line and the headers that hold its flags. */
  readonly text: string;
  /** What follows "From " in the separator line. */
  readonly envelope?: string;
  /** In an mbox: what tells where it ends. */
  readonly end?: 'separator' | 'length';
}
