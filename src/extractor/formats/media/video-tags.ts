import { mergeFields, type Fields, type Named } from '../../fields';
import { tag } from '../audio/tags';
import type { Chapter, Probe, Stream, Tags } from './probe';

/** Tags that tell how a file was written, or that are read as another fact. */
const OF_FILE =
  /^(major_brand|minor_version|compatible_brands|timecode|uid|generation_uid|company_name|product_(uid|name|version|version_num)|toolkit_version_num|operational_pattern_ul|application_platform)$/;
const OF_TRACK =
  /^(language|timecode|encoder|vendor_id|creation_time|rotate|(duration|bps|number_of_(frames|bytes)|_statistics_\w+)(-\w+)?)$/;
/** What muxers call a track that nobody has named. */
const UNNAMED = /handler|^(core media|iso media file)|^\W*$/i;
const ROLES = ['forced', 'hearing_impaired', 'visual_impaired', 'comment', 'dub', 'original'];

/** ISO 639-2 has two codes for these languages: Matroska takes the first, and MP4 the second. */
const TWINS =
  `alb sqi arm hye baq eus bur mya chi zho cze ces dut nld fre fra geo kat ger deu gre ell
  ice isl mac mkd mao mri may msa per fas rum ron slo slk tib bod wel cym`.split(/\s+/);

function entries(tags: Tags = {}): Named[] {
  return Object.entries(tags).map(([name, value]) => ({ name: name.toLowerCase(), value }));
}

export function tagOf(tags: Tags | undefined, wanted: string): string | undefined {
  return entries(tags).find(({ name }) => name === wanted)?.value;
}

/** Those that the container states. */
export function timecodesOf({ format, streams }: Probe): string[] {
  return [...new Set([format, ...streams].flatMap(({ tags }) => tagOf(tags, 'timecode') ?? []))];
}

export function fileTags(probe: Probe): Fields {
  const { format, chapters } = probe;
  return mergeFields(
    ...entries(format.tags)
      .filter(({ name }) => !OF_FILE.test(name))
      .map(({ name, value }) => tag(name, value)),
    { timecode: timecodesOf(probe), chapter: chapters.map(chapterOf) },
  );
}

function chapterOf({ start_time: start, end_time: end, tags }: Chapter): Named {
  const others = entries(tags).flatMap(({ name, value }) =>
    name === 'title' ? [] : `${name}: ${value}`,
  );
  return timed(
    Number(start),
    Number(end),
    [tagOf(tags, 'title') ?? '', ...others.sort()].join('\n'),
  );
}

/** A text that holds from one time to another, in seconds. */
export function timed(start: number, end: number, text: string): Named {
  const name = `${start.toFixed(3)} ${end.toFixed(3)}`;
  return { name, value: text.trim().normalize('NFC'), numbers: [start, end] };
}

export function trackTags({ tags, disposition = {} }: Stream): Fields {
  const language = tagOf(tags, 'language') ?? 'und';
  const twin = TWINS.indexOf(language);
  const own = entries(tags).flatMap(({ name, value }) => {
    if (name === 'handler_name') return UNNAMED.test(value) ? [] : { name: 'title', value };
    return OF_TRACK.test(name) ? [] : { name, value };
  });
  const roles = ROLES.filter((role) => disposition[role]).map((value) => ({ name: 'role', value }));
  return {
    trackLanguage: language === 'und' ? undefined : twin < 0 ? language : TWINS[twin | 1],
    trackTag: [...own, ...roles],
  };
}
