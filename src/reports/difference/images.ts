import { inWords } from '../../io/table';
import { channelOf } from '../../samples/raster/channels';
import { sizeOf, type RasterComparison } from '../../samples/raster/pixels';
import { channelCount, type RasterFlow } from '../../xcl/samples';
import { html, type Html } from '../html/html';
import { cropsAround, type Crop } from './crops';
import { ringsAround, type Heat, type Spot } from './heat';
import { pngUrl, type Bitmap } from './png';
import { Preview, type Range } from './preview';
import type { Sketch } from './sketch';

const MOST_RINGS = 12;
const MOST_CROPS = 3;
const MOST_VALUES = 8;

interface Side {
  readonly role: string;
  readonly raster: RasterFlow;
  readonly range: Range;
  readonly step: number;
  readonly preview: Bitmap;
}

/** Two images, and a heat map where they can be laid over each other. */
export async function imagesView(
  title: string | undefined,
  sketch: Sketch,
  comparison?: RasterComparison,
): Promise<Html> {
  const [source, target] = sketch.images;
  const a = sideOf('Source', source, sketch.previews[0]);
  const alike = source?.coding === target?.coding && source?.sampleBytes === target?.sampleBytes;
  const b = sideOf('Target', target, sketch.previews[1], alike ? a?.range : undefined);
  const heading = title && html`<h3>${title}</h3>`;
  const both = [figure('Source', a), figure('Target', b)];
  if (!a || !b || !comparison?.differences) {
    const same = comparison?.outcome === 'same';
    return html`
      ${heading}
      <div class="columns">${both}</div>
      ${
        comparison &&
        html`<p>${same ? 'Every pixel is the same.' : `No heat map: ${comparison.message}.`}</p>`
      }
    `;
  }
  const { width, height } = a.raster;
  const heat = sketch.heat.result();
  const radius = Math.max(width, height) / 24;
  const few = ringsAround(heat, radius, MOST_RINGS);
  const rings = few ?? heat.spots.slice(0, 1);
  const count = `${inWords(heat.pixels)} ${heat.pixels === 1 ? 'pixel differs' : 'pixels differ'}`;
  const magnified = rings.slice(0, MOST_CROPS);
  const [cropsA, cropsB] = await Promise.all(
    [a, b].map(({ raster }) => cropsAround(raster, magnified)),
  );
  const others = rings.slice(MOST_CROPS).map(placeOf);
  return html`
    ${heading}
    <div class="columns">
      ${both}
      <figure>
        <svg
          class="compare-image compare-heat"
          viewBox="0 0 ${width} ${height}"
          role="img"
          aria-label="Heat map: ${count}"
        >
          <image
            href="${pngUrl(heatBitmap(a, heat))}"
            width="${Math.ceil(width / heat.step) * heat.step}"
            height="${Math.ceil(height / heat.step) * heat.step}"
          />
          ${rings.map(({ x, y }) => html`<circle cx="${x + 0.5}" cy="${y + 0.5}" r="${radius}" />`)}
        </svg>
        <figcaption>
          <strong>${count}</strong>, ${few ? 'ringed' : 'the worst ringed'}. Red is slight and
          yellow is the largest error.
        </figcaption>
      </figure>
    </div>
    ${magnified.map(
      (spot, n) => html`
        <div class="compare-crops">
          ${cropView(a, cropsA[n], spot)} ${cropView(b, cropsB[n], spot)}
          <p>
            <strong>At ${placeOf(spot)}</strong><br />
            <span class="muted">From 0 at the top left, as stored</span><br />
            Source: ${valuesAt(cropsA[n], spot)}<br />
            Target: ${valuesAt(cropsB[n], spot)}
          </p>
        </div>
      `,
    )}
    ${others.length > 0 && html`<p>Also at ${others.join('; ')}.</p>`}
  `;
}

function sideOf(
  role: string,
  raster?: RasterFlow,
  preview?: Preview,
  given?: Range,
): Side | undefined {
  if (!raster || !preview) return undefined;
  const range = given ?? preview.range;
  return { role, raster, range, step: preview.step, preview: preview.bitmap(range) };
}

function figure(role: string, side?: Side): Html {
  if (!side) return html`<p class="muted">${role}: no picture to show</p>`;
  const { raster, preview } = side;
  return html`
    <figure>
      <img class="compare-image" src="${pngUrl(preview)}" alt="${role}" />
      <figcaption>
        <strong>${role}</strong>, ${sizeOf(raster)},
        ${raster.colour}${raster.alpha && ' with alpha'}
      </figcaption>
    </figure>
  `;
}

function placeOf({ x, y }: Spot): string {
  return `x ${x}, y ${y}`;
}

/** The source in dark grey, under cells that show however slight their difference. */
function heatBitmap({ raster, preview, step }: Side, heat: Heat): Bitmap {
  const [width, height] = [raster.width, raster.height].map((side) => Math.ceil(side / heat.step));
  const rgb = new Uint8Array(width * height * 3);
  const under = (cell: number): number => Math.floor((cell * heat.step) / step);
  for (let cell = 0; cell < width * height; cell++) {
    const at = (under(Math.floor(cell / width)) * preview.width + under(cell % width)) * 3;
    const light = preview.rgb[at] + preview.rgb[at + 1] + preview.rgb[at + 2];
    rgb.fill(16 + light / 14, cell * 3, cell * 3 + 3);
  }
  const largest = heat.spots[0].error || 1;
  for (const { x, y, error } of heat.spots) {
    const cell = Math.floor(y / heat.step) * width + Math.floor(x / heat.step);
    const share = error / largest;
    rgb.set([Math.min(255, 150 + 300 * share), 30 + 210 * share, 50], cell * 3);
  }
  return { width, height, rgb };
}

function cropView({ role, range }: Side, { raster, left, top }: Crop, spot: Spot): Html {
  const { width, height } = raster;
  const preview = new Preview(raster, 1);
  preview.add(raster, 0);
  const crop = preview.bitmap(range);
  return html`
    <figure>
      <svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${role} around ${placeOf(spot)}">
        <image href="${pngUrl(crop)}" width="${width}" height="${height}" />
        <circle cx="${spot.x - left + 0.5}" cy="${spot.y - top + 0.5}" r="1.4" />
      </svg>
      <figcaption>${role}, magnified</figcaption>
    </figure>
  `;
}

/** A change of one level cannot be seen, but it can be read. */
function valuesAt({ raster, left, top }: Crop, spot: Spot): string {
  const [x, y] = [spot.x - left, spot.y - top];
  const row = new Float64Array(raster.width);
  const values = Array.from({ length: Math.min(channelCount(raster), MOST_VALUES) }, (_, n) => {
    const { read, coding, depth, full } = channelOf(raster, n);
    read(y, row);
    return coding === 'unsigned' ? Math.round((row[x] / full) * (2 ** depth - 1)) : row[x];
  });
  return `${raster.colour} ${values.join(', ')}`;
}
