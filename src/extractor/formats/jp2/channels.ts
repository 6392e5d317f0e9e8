import { COLOUR_CHANNELS, type ColourModel, type Raster } from '../../../xcl/samples';
import type { SourceFile } from '../../source-file';
import { findBox, type Box } from './boxes';
import { componentOf, type Component } from './codestream';

/** A component, as it is or looked up in a column of the palette. */
export interface Channel extends Component {
  readonly component: number;
  readonly column?: readonly number[];
}

export interface Layout extends Pick<Raster, 'colour' | 'alpha'> {
  /** Colours, then any others, alpha last. */
  readonly channels: readonly Channel[];
  /** The name of an enumerated colour space. */
  readonly encoding?: string;
}

type Space = Pick<Layout, 'colour' | 'encoding'>;

const ENUMERATED: Readonly<Record<number, Space | undefined>> = {
  12: { colour: 'CMYK' },
  16: { colour: 'RGB', encoding: 'sRGB' },
  17: { colour: 'grey', encoding: 'sRGB' },
  18: { colour: 'YCbCr', encoding: 'sYCC' },
  20: { colour: 'RGB', encoding: 'e-sRGB' },
  21: { colour: 'RGB', encoding: 'ROMM-RGB' },
};

const PROFILE_SPACES: Readonly<Record<string, ColourModel | undefined>> = {
  GRAY: 'grey',
  'RGB ': 'RGB',
  CMYK: 'CMYK',
};

const COLOUR = 0;
const OPACITY = 1;
const PREMULTIPLIED = 2;
const WHOLE_IMAGE = 0;

/** The ICC profile in a colour specification box, if it holds one. */
export function profileOf(colr: Buffer | undefined): Buffer | undefined {
  return colr && (colr[0] === 2 || colr[0] === 3) ? colr.subarray(3) : undefined;
}

/** What the components mean, by the boxes of the JP2 header. A bare codestream has none. */
export function layoutOf(
  header: readonly Box[],
  components: readonly Component[],
  file: SourceFile,
): Layout {
  const stored = channelsOf(header, components, file);
  const space = spaceOf(findBox(header, 'colr'), stored.length, file);
  const cdef = findBox(header, 'cdef');
  const roles = Array.from({ length: cdef?.readUInt16BE(0) ?? 0 }, (_, index) =>
    [2, 4, 6].map((at) => cdef?.readUInt16BE(at + 6 * index) ?? 0),
  );
  const colours = Array.from({ length: COLOUR_CHANNELS[space.colour] }, (_, index) =>
    cdef ? (roles.find(([, type, of]) => type === COLOUR && of === index + 1)?.[0] ?? -1) : index,
  );
  const opacities = roles.filter(([, type]) => type === OPACITY || type === PREMULTIPLIED);
  const [opacity] = opacities;
  if (opacities.length > 1 || (opacity && opacity[2] !== WHOLE_IMAGE && colours.length > 1)) {
    throw file.unsupported('JPEG 2000 with an opacity for single colours is not supported');
  }
  const last = opacities.map(([channel]) => channel);
  const named = [...colours, ...last];
  if (named.some((index) => !stored[index])) {
    throw file.fault(`damaged JPEG 2000: its channels do not make up ${space.colour}`);
  }
  const others = [...stored.keys()].filter((index) => !named.includes(index));
  return {
    ...space,
    alpha: opacity && (opacity[1] === OPACITY ? 'straight' : 'premultiplied'),
    channels: [...colours, ...others, ...last].map((index) => stored[index]),
  };
}

function spaceOf(colr: Buffer | undefined, channels: number, file: SourceFile): Space {
  const byCount: Space = { colour: channels < 3 ? 'grey' : 'RGB' };
  if (!colr) return byCount;
  const profile = profileOf(colr);
  if (profile) {
    const name = profile.toString('latin1', 16, 20);
    const colour = PROFILE_SPACES[name];
    if (colour) return { colour };
    if (profile.toString('latin1', 36, 40) !== 'acsp') return byCount;
    throw file.unsupported(`JPEG 2000 with a profile for ${JSON.stringify(name)} is not supported`);
  }
  if (colr[0] !== 1) throw file.unsupported(`JPEG 2000 colour method ${colr[0]} is not supported`);
  const code = colr.readUInt32BE(3);
  const space = ENUMERATED[code];
  if (!space) throw file.unsupported(`JPEG 2000 colour space ${code} is not supported`);
  // Some writers call a grey image sRGB, whose tone curve it does share.
  return code === 16 ? { ...space, ...byCount } : space;
}

function channelsOf(
  header: readonly Box[],
  components: readonly Component[],
  file: SourceFile,
): Channel[] {
  const [pclr, cmap] = [findBox(header, 'pclr'), findBox(header, 'cmap')];
  const direct = components.map((each, component) => ({ ...each, component }));
  if (!pclr && !cmap) return direct;
  const misfit = (): Error =>
    file.fault('damaged JPEG 2000: the palette and its mapping do not fit');
  if (!pclr || !cmap || cmap.length > 4 * 255) throw misfit();
  const columns = columnsOf(pclr, file);
  const mapped = Array.from({ length: cmap.length >> 2 }, (_, index): Channel => {
    const component = cmap.readUInt16BE(4 * index);
    const source = cmap[4 * index + 2] === 0 ? direct[component] : columns[cmap[4 * index + 3]];
    if (!source || !direct[component]) throw misfit();
    return { ...source, component };
  });
  const unmapped = direct.filter(
    ({ component }) => !mapped.some((to) => to.component === component),
  );
  return [...mapped, ...unmapped];
}

function columnsOf(pclr: Buffer, file: SourceFile): Omit<Channel, 'component'>[] {
  const kinds = [...pclr.subarray(3, 3 + pclr.readUInt8(2))].map((code) => componentOf(code, file));
  if (kinds.some(({ signed }) => signed)) {
    throw file.unsupported('JPEG 2000 with a signed palette is not supported');
  }
  const columns = kinds.map((kind) => ({ ...kind, column: [] as number[] }));
  let at = 3 + kinds.length;
  for (let entry = pclr.readUInt16BE(0); entry > 0; entry--) {
    for (const { depth, column } of columns) {
      const size = Math.ceil(depth / 8);
      column.push(pclr.readUIntBE(at, size) % 2 ** depth);
      at += size;
    }
  }
  return columns;
}
