export const source = (who = 'Archive', at = '2020-01-02T03:04:05Z') =>
  `<Source><SuppliedBy><Name>${who}</Name><Mail>desk@example.org</Mail></SuppliedBy>` +
  `<SuppliedAt>${at}</SuppliedAt><LastModifiedBy><Name>${who}</Name></LastModifiedBy>` +
  `<LastModifiedAt>${at}</LastModifiedAt></Source>`;

export const tool = (name, options = {}) => {
  const { from = 'fmt/353', to = 'fmt/13', face = 'Command line', licence = 'GPL' } = options;
  const { about = '', extension = '', inFile = '', host = '', provenance = source() } = options;
  return (
    `<MigrationTool id="x-sfw/1"><GeneralInfo>${name ? `<Name>${name}</Name>` : ''}` +
    `<Version>1</Version><Description>${about}</Description>` +
    `<InputFormat><File type="${from}" optional="false">${inFile}</File></InputFormat>` +
    `<InterfaceType>${face}</InterfaceType><License>${licence}</License>${extension}</GeneralInfo>` +
    `${host}${provenance}<OutputFormat><File type="${to}" optional="false"/></OutputFormat>` +
    '<BatchProcessing>true</BatchProcessing></MigrationTool>'
  );
};

export const amount = (name, value, unit = 'megabyte') =>
  `<${name}><Amount>${value}</Amount><Unit>${unit}</Unit></${name}>`;

export const ROOM = amount('MemoryRecommended', 64) + amount('StorageSpaceRecommended', 500);

export const emulator = (name) =>
  `<EmulationTool><GeneralInfo><Name>${name}</Name><InterfaceType>GUI</InterfaceType></GeneralInfo>` +
  `${source()}<TargetEnvironment>${ROOM}</TargetEnvironment></EmulationTool>`;

export const pathway = (steps, { status = 'Approved', speed = 'Fast' } = {}) =>
  `<Pathway id="1" status="${status}"><Evaluation reviewer="Archive"><Speed>${speed}</Speed>` +
  '<Stability>Stable</Stability><Accuracy>Accurate</Accuracy>' +
  ['Download', 'Install', 'Config', 'Use', 'Average']
    .map((name) => `<Difficulty${name}>Easy</Difficulty${name}>`)
    .join('') +
  `${source()}</Evaluation>${steps}${source()}</Pathway>`;

export const ptdl = (...entries) =>
  `<ptdl version="1.1" xmlns:e="urn:example:e" xmlns:xs="http://www.w3.org/2001/XMLSchema"\n` +
  ` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">\n${entries.join('\n')}</ptdl>`;
