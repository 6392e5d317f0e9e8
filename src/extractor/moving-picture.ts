import type { Flow } from '../io/flow';
import type { RasterFlow } from '../xcl/samples';

export const FRAME_DIGEST_BYTES = 16;

/** What a frame's samples are, apart from how they are packed. */
export interface FrameForm {
  /** ffmpeg's name for the one packing in which all frames of this form are digested. */
  readonly name: string;
  /** Such as `YCbCr 4:2:2`, `RGB` or `grey`. A form that we do not know has its name here. */
  readonly sampling: string;
  readonly depth?: number;
  readonly alpha: boolean;
}

export interface Frames {
  /** One digest for each frame, in the order in which they are shown. */
  readonly digests: Buffer;
  /** In seconds, on the file's own clock. */
  readonly times: readonly number[];
}

/** A picture track, which has been decoded once. Each function decodes it anew. */
export interface MovingPicture extends Frames {
  readonly form: FrameForm;
  /** False for a folder of frames that states no rate. */
  readonly timed: boolean;
  /** The digests after a widening to another form, or a turn upright, which must lose nothing. */
  digestsAs(form: FrameForm, upright: boolean): Promise<Buffer>;
  /**
   * The frames as shown, in planar 8-bit 4:2:0 of limited range.
   * @param matrix By which RGB becomes YCbCr.
   */
  reduced(width: number, height: number, matrix?: string): Flow;
  /** One frame, counted from 0, as 16-bit RGB. */
  frame(index: number): Promise<RasterFlow>;
}
