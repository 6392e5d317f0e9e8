import { graphlib, layout } from '@dagrejs/dagre';
import { clipped } from '../../io/table';
import type { PathwaySearch } from '../../registry/pathways/pathways';
import { findFormat } from '../../xcl/catalogue';
import { formatLabel } from './labels';

export const LINE_HEIGHT = 16;
const COLUMNS = 16;
const MOST_LINES = 5;
const MOST_BOXES = 120;

interface Label {
  readonly kind: 'format' | 'tool';
  readonly title: string;
  readonly lines: readonly string[];
  /** A last, quieter line: the PUID, or the numbers of the pathways that share the step. */
  readonly note: string;
  readonly best: boolean;
}

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Its point is its centre. */
export interface Box extends Label, Point {
  readonly width: number;
  readonly height: number;
}

export interface Line {
  readonly points: readonly Point[];
  readonly best: boolean;
  /** It ends at a format. One that ends at a tool goes on behind it. */
  readonly arrives: boolean;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly lines: readonly Line[];
  /** How many of the pathways, from the first, there was room for. */
  readonly drawn: number;
}

interface Step {
  readonly title: string;
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  readonly numbers: number[];
}

/** Marks the end of a round trip, which is drawn apart from its start. */
const END = ' ';

/** Layers from top to bottom. A step that several pathways share is there once. */
export function drawingOf(search: PathwaySearch): Drawing {
  let drawn = search.pathways.length;
  while (sizeOf(stepsOf(search, drawn)) > MOST_BOXES) drawn--;
  const steps = stepsOf(search, drawn);
  const graph = new graphlib.Graph<Label>();
  graph.setGraph({ nodesep: 8, edgesep: 14, ranksep: 30, marginx: 4, marginy: 4 });
  const place = (key: string, label: Label): void => {
    if (graph.hasNode(key)) return;
    const columns = Math.max(...[...label.lines, label.note].map(columnsOf));
    const height = (label.lines.length + (label.note ? 1 : 0)) * LINE_HEIGHT + 12;
    graph.setNode(key, { ...label, width: columns * 7.3 + 16, height });
  };
  // The best pathway's steps come first, so its formats are placed as its own.
  for (const [index, { title, reads, writes, numbers }] of steps.entries()) {
    const [key, best] = [`step ${index}`, numbers[0] === 1];
    const note = `${best ? 'best: ' : ''}no. ${numbers.join(',')}`;
    place(key, { kind: 'tool', title: clipped(title, 200), lines: wrapped(title), note, best });
    for (const puid of [...reads, ...writes]) place(puid, formatOf(puid.trim(), best));
    const weight = best ? 8 : 1;
    for (const puid of reads) graph.setEdge(puid, key, { best, weight, arrives: false });
    for (const puid of writes) graph.setEdge(key, puid, { best, weight, arrives: true });
  }
  if (steps.length > 0) layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  const boxes = graph.nodes().map((key) => graph.node(key));
  const lines = graph.edges().map((edge) => graph.edge(edge) as unknown as Line);
  return { width, height, boxes, lines, drawn };
}

function stepsOf({ from, to, pathways }: PathwaySearch, count: number): Step[] {
  const steps = new Map<string, Step>();
  for (const [index, pathway] of pathways.slice(0, count).entries()) {
    for (const { id, title, reads, writes: written } of pathway.steps) {
      const writes = written.map((puid) => (puid === to && from.includes(to) ? puid + END : puid));
      const key = JSON.stringify([id, reads, writes]);
      const step = steps.get(key) ?? { title, reads, writes, numbers: [] };
      step.numbers.push(index + 1);
      steps.set(key, step);
    }
  }
  return [...steps.values()];
}

function sizeOf(steps: readonly Step[]): number {
  return steps.length + new Set(steps.flatMap(({ reads, writes }) => [...reads, ...writes])).size;
}

function formatOf(puid: string, best: boolean): Label {
  const name = findFormat(puid)?.name;
  const lines = wrapped(name ?? puid);
  return { kind: 'format', title: formatLabel(puid), lines, note: name ? puid : '', best };
}

/** Labels are in a font of fixed width, since a server cannot measure text. */
function columnsOf(text: string): number {
  return [...text].reduce((sum, character) => sum + (character >= '\u1100' ? 2 : 1), 0);
}

function wrapped(text: string): string[] {
  const lines = [''];
  for (const character of clipped(text, COLUMNS * (MOST_LINES + 1))) {
    const line = lines[lines.length - 1];
    if (columnsOf(line + character) <= COLUMNS) lines[lines.length - 1] += character;
    else {
      const cut = character === ' ' ? line.length : line.lastIndexOf(' ') + 1 || line.length;
      lines.splice(-1, 1, line.slice(0, cut).trim(), (line.slice(cut) + character).trimStart());
    }
  }
  if (lines.length > MOST_LINES)
    lines.splice(MOST_LINES - 1, Infinity, `${lines[MOST_LINES - 1]}…`);
  return lines;
}
