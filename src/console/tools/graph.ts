import type { PathwaySearch } from '../../registry/pathways/pathways';
import { html, type Html } from '../../reports/html/html';
import { drawingOf, LINE_HEIGHT, type Box, type Line } from './layout';

const DESCRIPTION = 'Graph of the pathways. The numbered list gives the same pathways as text.';

/** A wider graph scrolls, since its text would become too small. */
const WIDEST_TO_SHRINK = 920;

export function graphView(search: PathwaySearch): Html {
  const { width, height, boxes, lines, drawn } = drawingOf(search);
  if (drawn === 0) return html`<p class="muted">These pathways have too many formats to draw.</p>`;
  return html`<figure class="tools-graph">
    <div class="scroll" tabindex="0" role="group" aria-label="Graph">
      <svg
        class="${width <= WIDEST_TO_SHRINK && 'tools-fit'}"
        viewBox="0 0 ${round(width)} ${round(height)}"
        role="img"
        aria-label="${DESCRIPTION}"
        width="${round(width)}"
        height="${round(height)}"
      >
        <defs>${['tools-arrow', 'tools-arrow-best'].map(arrowView)}</defs>
        ${[...lines].reverse().map(lineView)} ${boxes.map(boxView)}
      </svg>
    </div>
    <figcaption class="muted">
      Boxes are formats, and each tool has the numbers of the pathways that use it. The thick line
      is the best: the fewest tools, then the best rating.
      ${drawn < search.pathways.length && `There is room for the first ${drawn} only.`}
    </figcaption>
  </figure>`;
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}

function arrowView(id: string): Html {
  return html`<marker
    id="${id}"
    markerUnits="userSpaceOnUse"
    markerWidth="11"
    markerHeight="11"
    refX="10"
    refY="5.5"
    orient="auto"
  >
    <path d="M0 0L11 5.5L0 11z" />
  </marker>`;
}

/** A curve that bends at each inner point, and so keeps to the room that the layout left. */
function lineView({ points, best, arrives }: Line): Html {
  const bends = points.slice(1, -1).map(({ x, y }, index) => {
    const next = points[index + 2];
    return `Q${[x, y, (x + next.x) / 2, (y + next.y) / 2].map(round).join(' ')}`;
  });
  const [start, end] = [points[0], points[points.length - 1]].map(
    ({ x, y }) => `${round(x)} ${round(y)}`,
  );
  return html`<path
    class="tools-line${best && ' tools-best'}"
    d="M${start}${bends}L${end}"
    marker-end="${arrives ? `url(#tools-arrow${best ? '-best' : ''})` : 'none'}"
  />`;
}

function boxView({ kind, title, lines, note, best, x, y, width, height }: Box): Html {
  const text = (content: string, row: number, style: string): Html =>
    html`<text class="${style}" y="${18 - height / 2 + row * LINE_HEIGHT}">${content}</text>`;
  return html`<g
    class="tools-${kind}${best && ' tools-best'}"
    transform="translate(${round(x)} ${round(y)})"
  >
    <title>${title}</title>
    <rect
      x="${round(-width / 2)}"
      y="${-height / 2}"
      width="${round(width)}"
      height="${height}"
      rx="6"
    />
    ${lines.map((line, row) => text(line, row, 'tools-name'))}
    ${note !== '' && text(note, lines.length, 'tools-note')}
  </g>`;
}
