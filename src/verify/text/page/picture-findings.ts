import type { Box, PlacedPicture } from '../../../extractor/pages';
import type { Observation } from '../../check';
import { changed, unknown } from '../stated';
import { pageList } from './findings';
import { faultsOf, OUT_OF_SIGHT, type Wanted } from './pictures';
import type { Sheet } from './sheet';
import type { SourceLook } from './source-look';

interface Fault {
  readonly wrong: string;
  readonly page: number;
  readonly doubtful: boolean;
}

/**
 * A picture may be shown several times, in several ways. Each time in the target must be one of
 * the source's ways, and each way must be somewhere.
 */
export class PictureFindings {
  private readonly strays: { number: number; fault: Fault }[] = [];
  /** For each picture and way, the first fault, until it is found without one. */
  private readonly ways = new Map<number, (Fault | undefined)[]>();

  constructor(
    private readonly wanted: ReadonlyMap<number, Wanted>,
    private readonly look: SourceLook,
  ) {}

  async add(page: number, pictures: readonly PlacedPicture[], sheet: Sheet): Promise<void> {
    for (const [index, placed] of pictures.entries()) {
      const wanted = this.wanted.get(placed.part);
      if (!wanted) continue;
      // The source, too, may lay a shape or another picture over it.
      const overlaid =
        this.look.drawn || pictures.slice(index + 1).some(({ box }) => overlap(box, placed.box));
      const faults = (await faultsOf(placed, wanted, sheet)).map((wrong) =>
        wrong === undefined
          ? undefined
          : { wrong, page, doubtful: this.look.styled || (wrong === OUT_OF_SIGHT && overlaid) },
      );
      const { number } = wanted;
      if (faults[0] && faults.every(Boolean)) this.strays.push({ number, fault: faults[0] });
      const before = this.ways.get(number) ?? faults;
      this.ways.set(
        number,
        faults.map((fault, way) => fault && before[way]),
      );
    }
  }

  observations(): Observation[] {
    const told = new Set(this.strays.map(({ number }) => number));
    const unmet = [...this.ways].flatMap(([number, faults]) => {
      const fault = faults.find(Boolean);
      return fault && !told.has(number) ? { number, fault } : [];
    });
    const groups = new Map<string, { number: number; fault: Fault; pages: Set<number> }>();
    for (const { number, fault } of [...this.strays, ...unmet]) {
      const key = `${number} ${fault.wrong} ${fault.doubtful}`;
      groups.set(key, {
        number,
        fault,
        pages: (groups.get(key)?.pages ?? new Set<number>()).add(fault.page),
      });
    }
    return [...groups.values()].map(({ number, fault, pages }) =>
      (fault.doubtful ? unknown : changed)(
        `image ${number}: on ${pageList([...pages])}, it ${fault.wrong}`,
      ),
    );
  }
}

function overlap(a: Box, b: Box): boolean {
  return (
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1
  );
}
