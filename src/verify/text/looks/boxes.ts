import type { Box } from '../../../extractor/pages';

export function around(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

/** Empty if they do not meet. */
export function within(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export function isEmpty({ left, top, right, bottom }: Box): boolean {
  return !(left < right && top < bottom);
}

/** Larger by at least `margin` on each side, and in whole points. */
export function widened({ left, top, right, bottom }: Box, margin: number): Box {
  return {
    left: Math.floor(left - margin),
    top: Math.floor(top - margin),
    right: Math.ceil(right + margin),
    bottom: Math.ceil(bottom + margin),
  };
}

export function moved({ left, top, right, bottom }: Box, across: number, down: number): Box {
  return { left: left + across, top: top + down, right: right + across, bottom: bottom + down };
}

/** Cuts a box into pieces of at most this size, in the order of reading. */
export function* piecesOf(box: Box, width: number, height: number): Generator<Box> {
  for (let top = box.top; top < box.bottom; top += height) {
    for (let left = box.left; left < box.right; left += width) {
      yield within(box, { left, top, right: left + width, bottom: top + height });
    }
  }
}

/** Joins boxes that are no further apart than `gap`. */
export function joined(boxes: Iterable<Box>, gap: number): Box[] {
  let groups: Box[] = [];
  for (const box of boxes) {
    const reach = widened(box, gap);
    const near = groups.filter((each) => !isEmpty(within(each, reach)));
    groups = [...groups.filter((each) => !near.includes(each)), near.reduce(around, box)];
  }
  return groups.sort((a, b) => a.top - b.top || a.left - b.left);
}
