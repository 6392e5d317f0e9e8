import fc from 'fast-check';
import { drawingOf } from '../../../src/console/tools/layout';

const step = (title, reads, writes) => ({ id: title, title, reads, writes });
const search = (from, to, ...pathways) => ({
  from: [from],
  to,
  pathways: pathways.map((steps) => ({ steps })),
});

test('a shared step is drawn once, with the numbers of its pathways', () => {
  const shared = step('C', ['fmt/11'], ['fmt/4']);
  const [a, b] = ['A', 'B'].map((name) => step(name, ['fmt/353'], ['fmt/11']));
  const { boxes } = drawingOf(search('fmt/353', 'fmt/4', [a, shared], [b, shared]));
  const tools = boxes.filter(({ kind }) => kind === 'tool');
  expect(Object.fromEntries(tools.map(({ title, note }) => [title, note]))).toEqual({
    A: 'best: no. 1',
    B: 'no. 2',
    C: 'best: no. 1,2',
  });
  const formats = boxes.filter(({ kind }) => kind === 'format').sort((p, q) => p.y - q.y);
  expect(formats.map(({ lines }) => lines[0])).toEqual(['TIFF', 'PNG', 'GIF']);
});

test('a round trip ends in a box of its own', () => {
  const { boxes } = drawingOf(search('fmt/4', 'fmt/4', [step('A', ['fmt/4'], ['fmt/4'])]));
  expect(boxes.sort((p, q) => p.y - q.y).map(({ lines }) => lines[0])).toEqual(['GIF', 'A', 'GIF']);
});

test('pathways that do not fit are left out whole', () => {
  const many = Array.from({ length: 200 }, (_, n) => `fmt/${n + 1}`);
  const [small, large] = [[step('A', ['fmt/1'], ['fmt/999'])], [step('B', many, ['fmt/999'])]];
  expect(drawingOf(search('fmt/1', 'fmt/999', small, large)).drawn).toBe(1);
  expect(drawingOf(search('fmt/1', 'fmt/999', large)).drawn).toBe(0);
});

test('boxes never overlap or leave the picture, even where pathways run against each other', () => {
  const routes = fc.array(fc.shuffledSubarray([2, 3, 4, 5]), { minLength: 1, maxLength: 10 });
  const check = (middles, name) => {
    const pathways = middles.map((middle, n) =>
      [...middle, 9].map((to, at) =>
        step(name + (n % 3), [`fmt/${middle[at - 1] ?? 1}`], [`fmt/${to}`]),
      ),
    );
    const { boxes, width, height } = drawingOf(search('fmt/1', 'fmt/9', ...pathways));
    const meet = (a, b) =>
      Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;
    const inside = (it) =>
      Math.min(it.x, width - it.x) >= it.width / 2 &&
      Math.min(it.y, height - it.y) >= it.height / 2;
    return boxes.every((a) => inside(a) && boxes.every((b) => a === b || !meet(a, b)));
  };
  const names = fc.string({ maxLength: 100, size: 'max' });
  fc.assert(fc.property(routes, names, check), { seed: 1, numRuns: 40 });
});
