import { listFormats } from '../../src/extractor/format-list';

test('without any program, the list says which formats need one, and its package', () => {
  const environment = jest.replaceProperty(process, 'env', { PATH: '' });
  const { formats, programs } = listFormats();
  environment.restore();
  expect(formats).toContainEqual({ name: 'MP3', kind: 'audio', missing: [] });
  expect(formats).toContainEqual({ name: 'Ogg', kind: 'audio', missing: ['ffmpeg', 'ffprobe'] });
  expect(programs).toContainEqual({ name: 'djxl', package: 'libjxl-tools', path: undefined });
  const names = formats.map(({ name }) => name);
  expect(names.filter((name) => ['PDF', 'SVG', 'CR2'].includes(name))).toEqual(['PDF']);
});
