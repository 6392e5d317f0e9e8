// Runs the `sh` blocks of the README and the walk-through, line by line, as a reader would.
// A line must exit 0 unless its comment says `exit N`. A `text` block that follows is the whole
// output of the last line, with `...` for what is left out.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, execute, scratchFolder } from '../support/command';
import { useServer } from '../support/server';

const scratch = scratchFolder();
const server = useServer(['--workers', '1']);

/** Only CI insists on the programs that a system may lack. */
const lacking = process.env.CI
  ? []
  : ['curl', 'sha256sum'].filter((program) => spawnSync(program, ['--version']).error);

function commandsOf(page) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  return [...text.matchAll(/^```sh\n([^`]+)```\n(?:\n```text\n([^`]+)```)?/gm)]
    .flatMap(([, block, shown]) =>
      block
        .trim()
        .split('\n')
        .map((line, index, all) => ({ line, shown: index === all.length - 1 ? shown : undefined })),
    )
    .filter(({ line }) => !['npm', ...lacking].includes(line.split(' ')[0]));
}

function patternOf(shown) {
  const pieces = shown
    .split(/\.\.\.\n?/)
    .map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new RegExp(`^${pieces.join('[^]*')}$`);
}

/** Follows a page in a folder that stands for a clone, and gives that folder. */
async function follow(page) {
  const cwd = join(scratch.path, page);
  mkdirSync(cwd, { recursive: true });
  cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
  symlinkSync(join(ROOT, 'dist'), join(cwd, 'dist'));
  const env = { ...process.env, PLANETS_DATA: join(scratch.path, 'data') };
  const commands = commandsOf(page);
  expect(commands.filter(({ shown }) => shown)).not.toEqual([]);
  // Each line has a shell of its own, so those that set the shell up are repeated.
  const setUp = ['shopt -s expand_aliases'];
  for (const { line, shown } of commands) {
    if (/^(cd|alias) /.test(line)) {
      setUp.push(line);
      continue;
    }
    const script = [...setUp, line.replaceAll('http://127.0.0.1:8080', server.url)].join('\n');
    const { status, stdout, stderr } = await execute('bash', ['-c', script], { cwd, env });
    const promised = Number(/# exit (\d)/.exec(line)?.[1] ?? 0);
    expect({ line, status, stderr }).toEqual({ line, status: promised, stderr: '' });
    if (shown) expect(stdout).toMatch(patternOf(shown));
  }
  return cwd;
}

test("the README's commands answer as it shows", () => follow('README.md'));

test('the walk-through answers as it shows, and leaves the evidence that it names', async () => {
  const folder = await follow('docs/first-collection.md');
  const read = (name) => readFileSync(join(folder, 'my-holding', name), 'utf8');
  expect(read('mill.html')).toContain('183 of 48,000 samples differ');
  expect(JSON.parse(read('run.json')).summary).toMatchObject({ pairs: 6, preserved: 6 });
  expect(read('report.html')).toContain('metadata:artist');
  expect(read('premis.xml').match(/eventType[^>]*>validation</g)).toHaveLength(6);
  expect(read('ok.sha256').match(/^[0-9a-f]{64} {2}masters\/\w+\.tif$/gm)).toHaveLength(6);
});
