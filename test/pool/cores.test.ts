import { setImmediate } from 'node:timers/promises';
import { keepToOneCore, onFreeCore, usableCores } from '../../src/pool/cores';

async function mostAtOnce() {
  let [running, most] = [0, 0];
  const work = async () => {
    most = Math.max(most, ++running);
    await setImmediate();
    running--;
    throw new Error('failed work frees its core too');
  };
  await Promise.allSettled(Array.from({ length: 3 * usableCores() }, () => onFreeCore(work)));
  return most;
}

test('work takes all the cores, or one in a worker of a pool', async () => {
  expect(await mostAtOnce()).toBe(usableCores());
  keepToOneCore();
  expect(await mostAtOnce()).toBe(1);
});
