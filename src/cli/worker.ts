import { availableParallelism } from 'node:os';
import { delimiter } from 'node:path';
import { Option, type Command } from 'commander';
import { listOption, wholeNumber, withVariable } from './options';
import { complain } from './output';

interface Flags {
  readonly redis: string;
  readonly workers?: number;
  readonly allowPath?: readonly string[];
}

export function workerCommand(program: Command): void {
  const command = program
    .command('worker')
    .description('verify the pairs that `verify --redis` hands out')
    .action(work);
  const options = [
    new Option('--redis <url>', 'the Redis server, as redis://HOST:PORT').makeOptionMandatory(),
    new Option('--workers <n>', 'pairs worked on at once (default: the cores)').argParser(
      wholeNumber(1, 1024),
    ),
    listOption('--allow-path <dir>', 'read only files in this folder (repeatable)', delimiter),
  ];
  for (const option of options) command.addOption(withVariable(option));
}

async function work(flags: Flags): Promise<void> {
  const { redisWorker } = await import('../collections/redis/worker.js');
  const worker = await redisWorker({
    url: flags.redis,
    workers: flags.workers ?? availableParallelism(),
    allowPaths: flags.allowPath ?? [],
    tell: complain,
  });
  await new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  await worker.close();
  // BullMQ's connections may still be trying to reach a Redis that is gone.
  process.exit();
}
