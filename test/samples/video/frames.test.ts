import { heldFlow } from '../../../src/io/flow';
import { frameDifference } from '../../../src/samples/video/digests';
import { worstFrame } from '../../../src/samples/video/likeness';

test.each([
  ['abcde', undefined],
  ['abXdY', { first: 2, how: 'changed', count: 2 }],
  ['abe', { first: 2, how: 'lost', count: 2 }],
  ['abcd', { first: 4, how: 'lost', count: 1 }],
  ['abbcde', { first: 2, how: 'added', count: 1 }],
  ['aXde', { first: 1, how: 'changed', count: 3 }],
])('tells how the frames abcde became %s', (target, expected) => {
  expect(frameDifference(Buffer.from('abcde'), Buffer.from(target), 1)).toEqual(expected);
});

test('finds the worst plane of the worst frame', async () => {
  const [source, target] = [new Uint8Array(18), new Uint8Array(18)];
  target[0] = 60;
  // The last plane of the second frame is one sample, here wrong by a fifth of the scale.
  target[11] = 51;
  const { frame, decibels } = await worstFrame([heldFlow(source), heldFlow(target)], 4);
  expect(frame).toBe(1);
  expect(decibels).toBeCloseTo(20 * Math.log10(5));
});
