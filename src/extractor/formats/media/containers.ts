/* eslint-disable no-control-regex -- signatures are bytes */
/** The containers that ffmpeg may open. We tell them by their bytes, so that it never guesses. */
import type { SourceFile } from '../../source-file';
import { id3Size } from '../audio/id3-size';

export interface Container {
  readonly name: string;
  /** ffmpeg's name. None of these demuxers opens a second file, once MOV's references are off. */
  readonly demuxer:
    | 'mov'
    | 'matroska'
    | 'avi'
    | 'mpeg'
    | 'mpegts'
    | 'dv'
    | 'mxf'
    | 'ogg'
    | 'asf'
    | 'caf'
    | 'au'
    | 'w64'
    | 'wv'
    | 'ac3'
    | 'eac3'
    | 'aac'
    | 'mp3'
    | 'dpx_pipe'
    | 'tiff_pipe';
  readonly puid: string;
  /** @param head The first bytes as Latin-1, after the ID3 tag that a bare stream may have. */
  matches(head: string): boolean;
}

/** The GUID of an ASF header, as it is stored. */
const ASF = '\x30\x26\xb2\x75\x8e\x66\xcf\x11\xa6\xd9\x00\xaa\x00\x62\xce\x6c';
const HEAD_BYTES = 4096;

const like =
  (pattern: RegExp) =>
  (head: string): boolean =>
    pattern.test(head);
const starts =
  (signature: string) =>
  (head: string): boolean =>
    head.startsWith(signature);

/** The size of a transport stream's packets: Blu-ray and AVCHD put a time before each. */
export function transportPacketBytes(head: string): number | undefined {
  // Text may have a G at every such place, but has no NUL.
  if (!head.includes('\0')) return undefined;
  return [188, 192].find((size) => [0, 1, 2, 3].every((n) => head[(n + 1) * size - 188] === 'G'));
}

const isAc3 = (head: string, lowest: number, highest: number): boolean => {
  const version = head.charCodeAt(5) >> 3;
  return (
    head.startsWith('\x0b\x77') && version >= lowest && version <= highest && head.includes('\0')
  );
};

/** Bare streams of frames, which may follow an ID3 tag. */
const BARE: readonly Container[] = [
  { name: 'AC-3', demuxer: 'ac3', puid: 'fmt/735', matches: (head) => isAc3(head, 0, 10) },
  { name: 'E-AC-3', demuxer: 'eac3', puid: 'fmt/735', matches: (head) => isAc3(head, 11, 16) },
  {
    name: 'AAC (ADTS)',
    demuxer: 'aac',
    puid: 'fmt/1812',
    matches: like(/^\xff[\xf0\xf1\xf8\xf9]/),
  },
  {
    name: 'MP2',
    demuxer: 'mp3',
    puid: 'fmt/198',
    matches: like(/^\xff[\xf4\xf5\xfc\xfd][^\xf0-\xff]/),
  },
];

export const CONTAINERS: readonly Container[] = [
  {
    name: 'QuickTime',
    demuxer: 'mov',
    puid: 'x-fmt/384',
    matches: like(/^\0[^]{3}(ftypqt {2}|moov|mdat|wide|free|skip|pnot)|^[^]{4}mdat[^]*\0/),
  },
  { name: 'MP4', demuxer: 'mov', puid: 'fmt/199', matches: like(/^\0\0[^]{2}ftyp/) },
  {
    name: 'WebM',
    demuxer: 'matroska',
    puid: 'fmt/573',
    matches: like(/^\x1aE\xdf\xa3[^]{0,60}\x42\x82\x84webm/),
  },
  { name: 'Matroska', demuxer: 'matroska', puid: 'fmt/569', matches: starts('\x1aE\xdf\xa3') },
  { name: 'AVI', demuxer: 'avi', puid: 'fmt/5', matches: like(/^RIFF[^]{4}AVI /) },
  {
    name: 'MPEG-1 program stream',
    demuxer: 'mpeg',
    puid: 'x-fmt/385',
    matches: like(/^\0\0\x01\xba[\x20-\x2f]/),
  },
  {
    name: 'MPEG-2 program stream',
    demuxer: 'mpeg',
    puid: 'x-fmt/386',
    matches: starts('\0\0\x01\xba'),
  },
  { name: 'DV', demuxer: 'dv', puid: 'x-fmt/152', matches: like(/^\x1f\x07\0[\x3f\xbf]/) },
  {
    name: 'MXF',
    demuxer: 'mxf',
    puid: 'fmt/200',
    matches: starts('\x06\x0e\x2b\x34\x02\x05\x01\x01\x0d\x01\x02'),
  },
  { name: 'Ogg', demuxer: 'ogg', puid: 'fmt/944', matches: starts('OggS\0') },
  { name: 'ASF', demuxer: 'asf', puid: 'fmt/131', matches: starts(ASF) },
  { name: 'CAF', demuxer: 'caf', puid: 'fmt/416', matches: starts('caff\0\x01') },
  { name: 'AU', demuxer: 'au', puid: 'x-fmt/139', matches: starts('.snd\0') },
  { name: 'Wave64', demuxer: 'w64', puid: 'fmt/951', matches: starts('riff\x2e\x91\xcf\x11') },
  // PRONOM has no entry for it.
  { name: 'WavPack', demuxer: 'wv', puid: 'local/1', matches: like(/^wvpk[^]{3}\0/) },
  {
    name: 'MPEG transport stream',
    demuxer: 'mpegts',
    puid: 'fmt/585',
    matches: (head) => transportPacketBytes(head) !== undefined,
  },
  ...BARE,
];

export function containerOf({ bytes }: SourceFile): Container | undefined {
  const start = id3Size(bytes.read(0, 10));
  const head = bytes.read(start, HEAD_BYTES).toString('latin1');
  return (start > 0 ? BARE : CONTAINERS).find((container) => container.matches(head));
}
