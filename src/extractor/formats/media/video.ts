import type { Found } from '../../reader';
import type { Media } from './probe';

export function readVideo({ file, container }: Media): Promise<Found> {
  return Promise.reject(file.unsupported(`video in ${container.name} is not read`));
}
