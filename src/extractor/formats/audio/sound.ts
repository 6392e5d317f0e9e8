import type { SoundFlow } from '../../../xcl/samples';
import type { Fields, Ratio } from '../../fields';
import type { SourceFile } from '../../source-file';

/** In the order of the bits of a WAVE channel mask. */
const SPEAKERS = `frontLeft frontRight frontCentre lowFrequency backLeft backRight
  frontLeftOfCentre frontRightOfCentre backCentre sideLeft sideRight topCentre topFrontLeft
  topFrontCentre topFrontRight topBackLeft topBackCentre topBackRight`.split(/\s+/);

/** Every format agrees on mono and stereo, and on nothing beyond. */
export function plainMask(channels: number): number {
  return [0, 0x4, 0x3][channels] ?? 0;
}

/** A mask of 0 says nothing about the loudspeakers. */
export function channelLayout(mask: number, channels: number): string | undefined {
  if (mask === 0) return undefined;
  const names = Array.from({ length: 32 }, (_, bit) => SPEAKERS[bit] ?? `speaker${bit}`).filter(
    (_, bit) => (mask >>> bit) & 1,
  );
  return Array.from({ length: channels }, (_, index) => names[index] ?? 'unassigned').join(' ');
}

export function checkSound(file: SourceFile, channels: number, rate: number): void {
  if (channels < 1) throw file.fault('the sound has no channels');
  if (!(rate > 0 && rate <= 2 ** 53)) throw file.fault(`the sample rate cannot be ${rate}`);
}

/** @param rate For a format whose rates a number cannot hold exactly. */
export function soundFields(
  sound: SoundFlow,
  rate: Ratio = { numerator: sound.rate, denominator: 1 },
): Fields {
  const frameBytes = sound.channels * sound.sampleBytes;
  const frames = sound.size / frameBytes;
  const [count, seconds] = [BigInt(rate.numerator), BigInt(rate.denominator)];
  return {
    numberOfChannels: sound.channels,
    sampleRate: rate,
    bitsPerSample: sound.depth,
    sampleCoding: sound.coding,
    numSampleFrames: frames,
    duration: { numerator: BigInt(frames) * seconds, denominator: count },
    byteRate: { numerator: BigInt(frameBytes) * count, denominator: seconds },
  };
}
