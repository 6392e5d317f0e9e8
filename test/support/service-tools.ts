const agent = '<Name>Test archive</Name>';
const SOURCE = `<Source><SuppliedBy>${agent}</SuppliedBy><SuppliedAt>2026-01-01T00:00:00Z</SuppliedAt><LastModifiedBy>${agent}</LastModifiedBy><LastModifiedAt>2026-01-01T00:00:00Z</LastModifiedAt></Source>`;

const file = (puid) => `<File type="${puid}" optional="false"/>`;
const size = (name, amount, unit) =>
  `<${name}><Amount>${amount}</Amount><Unit>${unit}</Unit></${name}>`;
const STORAGE = size('StorageSpaceRecommended', 1, 'megabyte');

export const ptdl = (...entries) => `<ptdl version="1.1">${entries.join('\n')}</ptdl>`;

/** A tool that needs a gigabyte of memory. */
export const converter = (name, from, to, info = '<InterfaceType>Command line</InterfaceType>') =>
  `<MigrationTool><GeneralInfo><Name>${name}</Name><InputFormat>${file(from)}</InputFormat>${info}</GeneralInfo>
  <HostEnvironment>${size('MemoryMinimum', 1, 'gigabyte')}${size('MemoryRecommended', 1, 'gigabyte')}${STORAGE}</HostEnvironment>
  ${SOURCE}<OutputFormat>${file(to)}</OutputFormat><BatchProcessing>true</BatchProcessing></MigrationTool>`;

const emulator = (name, megabytes) =>
  `<EmulationTool><GeneralInfo><Name>${name}</Name><InterfaceType>GUI</InterfaceType></GeneralInfo>${SOURCE}
  <TargetEnvironment>${size('MemoryRecommended', megabytes, 'megabyte')}${STORAGE}</TargetEnvironment></EmulationTool>`;

const ease = ['Download', 'Install', 'Config', 'Use', 'Average']
  .map((name) => `<Difficulty${name}>Easy</Difficulty${name}>`)
  .join('');

/** A pathway from WAV to FLAC, two tools that lead from TIFF by PNG to JP2, and two emulators. */
export const TOOLS = ptdl(
  `<Pathway id="7" status="approved"><Evaluation reviewer="Test archive"><Speed>Fast</Speed><Stability>Stable</Stability><Accuracy>Accurate</Accuracy>${ease}${SOURCE}</Evaluation>
  ${converter('Packer', 'fmt/141', 'fmt/279')}${SOURCE}</Pathway>`,
  converter('First', 'fmt/353', 'fmt/11'),
  converter(
    'Second',
    'fmt/11',
    'x-fmt/392',
    '<InterfaceType>Webservice</InterfaceType><License>GPL</License><x:Note xmlns:x="urn:example">a &lt; é</x:Note>',
  ),
  emulator('Large', 2048),
  emulator('Small', 512),
);
