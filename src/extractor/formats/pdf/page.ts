import type { Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { checkContent, type DrawnImage } from './content-syntax';
import { drawingDigest } from './drawings';
import type { Piece } from './flow';
import { runsOf } from './glyphs';
import { multiply, rounded, type Point } from './graphics';
import type { Pictures } from './images';
import { switchedOff } from './layers';
import type { Leftovers } from './leftovers';
import { miscolouredAnnotations } from './misuses';
import type { Dict } from './objects';
import { matrixOf, objectsOf, type PageObject } from './page-objects';
import { piecesOf, type Region } from './page-text';
import { withPage } from './pdfium';
import type { ResourceUse } from './resource-use';
import type { PageNotes } from './shown-pages';
import { digestOf } from './streams';
import { obstructionsOf } from './visibility';

/** What the pages of one file share. */
export interface Shared {
  readonly file: SourceFile;
  readonly layered: boolean;
  readonly styles: Map<string, Fields>;
  readonly pictures: Pictures;
  readonly uses: ResourceUse;
  readonly leftovers: Leftovers;
}

export interface PageContent {
  readonly regions: Record<Region, Piece[]>;
  readonly notes: Omit<PageNotes, 'starts'>;
  readonly fields: Fields;
}

function doubtAbout({ blended, layered }: DrawnImage, { marked }: PageObject): string | undefined {
  if (blended) return 'is blended with its page';
  return layered || marked.layer ? 'is on a layer that may be off' : undefined;
}

/**
 * Reads what a page draws.
 * @param path The page's dictionary and its ancestors.
 */
export function readContent(
  path: readonly Dict[],
  index: number,
  linkAt: (point: Point) => Fields | undefined,
  shared: Shared,
): Promise<PageContent> {
  const { file, styles, layered } = shared;
  const name = `page ${index + 1}`;
  const called = checkContent(path, shared.uses, shared.leftovers, file);
  const parts = called.images.map(({ image, resources }) =>
    shared.pictures.partOf(image, resources),
  );
  const { shows } = called;
  const notes = {
    unit: path[0].number('UserUnit', 1),
    parts,
    contentDigest: called.digest,
    misuses: called.misuses + miscolouredAnnotations(path[0]),
    layered,
    shows,
  };
  return withPage(file, index, (pdfium, page) => {
    const objects = objectsOf(pdfium, page);
    const images = objects.filter(({ kind }) => kind === 'image');
    const agrees = ({ image }: DrawnImage, at: number): boolean => {
      pdfium.api.FPDFImageObj_GetImagePixelSize(images[at].handle, pdfium.out, pdfium.out + 4);
      return ['Width', 'Height'].every((side, n) => pdfium.integer(n) === image.number(side));
    };
    if (images.length !== parts.length || !called.images.every(agrees)) {
      throw file.fault(`damaged PDF: not every image of ${name} can be read`);
    }
    const hidden = layered ? switchedOff(pdfium, page, objects) : new Set<PageObject>();
    const runs = runsOf(pdfium, page, objects, hidden, shows, file);
    file.claim(
      'maxDecodedBytes',
      runs.reduce((sum, { glyphs }) => sum + glyphs.length, 0),
    );
    const obstructions =
      images.length > 0 ? obstructionsOf(pdfium, page, path[0], objects, runs) : undefined;
    const pictures = new Map(
      images.map((image, at): [PageObject, Fields] => [
        image,
        {
          imageObstruction: doubtAbout(called.images[at], image) ?? obstructions?.get(image),
          imageData: { part: parts[at] },
          imagePlacement: {
            list: multiply(matrixOf(pdfium, image.handle), image.outer).map(rounded),
          },
          hidden: hidden.has(image) || undefined,
        },
      ]),
    );
    const drawn = [
      ...objects.filter(({ kind }) => kind === 'path' || kind === 'shading'),
      ...images.filter((_, at) => called.images[at].image.get('ImageMask') === true),
    ];
    const paints = (): string => [...called.paints].map((each) => digestOf(each, file)).join();
    return {
      regions: piecesOf(objects, runs, {
        page: path[0],
        styles,
        pictures,
        linkAt: path[0].get('Annots') ? linkAt : undefined,
      }),
      notes,
      fields: {
        vectorGraphics:
          drawn.length > 0
            ? { name, sha256: drawingDigest(pdfium, drawn, hidden, paints()) }
            : undefined,
        otherData:
          runs.length !== shows.length
            ? {
                name: `${name} text that cannot be read`,
                sha256: digestOf(
                  [path[0].get('Contents'), ...new Set(shows.map(({ font }) => font))],
                  file,
                ),
              }
            : undefined,
      },
    };
  });
}
