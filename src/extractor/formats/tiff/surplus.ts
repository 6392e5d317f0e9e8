import { UnsupportedError } from '../../../errors';
import { couldHoldContent } from '../../slack';

/** Is told of what a strip or tile holds after its last row. */
export type OnSurplus = (rest: Iterable<Uint8Array>) => void;

/** Only decoding finds a surplus, and by then the file's facts are told. So it cannot be one of them. */
export const refuseSurplus: OnSurplus = (rest) => {
  if (!couldHoldContent(rest)) return;
  throw new UnsupportedError('data after the last row, enough to hold content, is not supported');
};
