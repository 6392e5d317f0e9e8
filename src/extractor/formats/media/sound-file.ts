import type { Found } from '../../reader';
import type { Media } from './probe';

export function readSound({ file, container }: Media): Promise<Found> {
  return Promise.reject(file.unsupported(`sound in ${container.name} is not read`));
}
