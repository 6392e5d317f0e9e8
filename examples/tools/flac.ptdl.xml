<?xml version="1.0" encoding="UTF-8"?>
<ptdl version="1.1">
  <MigrationTool>
    <GeneralInfo>
      <Name>FLAC encoder</Name>
      <Version>1.4</Version>
      <Description>flac: WAVE or AIFF to FLAC. The host needs are illustrative.</Description>
      <Location>https://xiph.org/flac/</Location>
      <InputFormat>
        <File type="fmt/141" optional="true"/>
        <File type="fmt/142" optional="true"/>
        <File type="fmt/143" optional="true"/>
        <File type="fmt/414" optional="true"/>
      </InputFormat>
      <InterfaceType>Command line</InterfaceType>
      <License>GPL</License>
    </GeneralInfo>
    <HostEnvironment>
      <MemoryMinimum>
        <Amount>8</Amount>
        <Unit>megabyte</Unit>
      </MemoryMinimum>
      <MemoryRecommended>
        <Amount>16</Amount>
        <Unit>megabyte</Unit>
      </MemoryRecommended>
      <StorageSpaceRecommended>
        <Amount>2</Amount>
        <Unit>megabyte</Unit>
      </StorageSpaceRecommended>
    </HostEnvironment>
    <Source>
      <SuppliedBy>
        <Name>planets-comparator examples</Name>
      </SuppliedBy>
      <SuppliedAt>2026-12-18T00:00:00Z</SuppliedAt>
      <LastModifiedBy>
        <Name>planets-comparator examples</Name>
      </LastModifiedBy>
      <LastModifiedAt>2026-12-18T00:00:00Z</LastModifiedAt>
    </Source>
    <OutputFormat>
      <File type="fmt/279" optional="false"/>
    </OutputFormat>
    <BatchProcessing>true</BatchProcessing>
  </MigrationTool>
  <MigrationTool>
    <GeneralInfo>
      <Name>FLAC decoder</Name>
      <Version>1.4</Version>
      <Description>flac --decode: FLAC to WAVE or AIFF. The host needs are illustrative.</Description>
      <Location>https://xiph.org/flac/</Location>
      <InputFormat>
        <File type="fmt/279" optional="false"/>
      </InputFormat>
      <InterfaceType>Command line</InterfaceType>
      <License>GPL</License>
    </GeneralInfo>
    <HostEnvironment>
      <MemoryMinimum>
        <Amount>8</Amount>
        <Unit>megabyte</Unit>
      </MemoryMinimum>
      <MemoryRecommended>
        <Amount>16</Amount>
        <Unit>megabyte</Unit>
      </MemoryRecommended>
      <StorageSpaceRecommended>
        <Amount>2</Amount>
        <Unit>megabyte</Unit>
      </StorageSpaceRecommended>
    </HostEnvironment>
    <Source>
      <SuppliedBy>
        <Name>planets-comparator examples</Name>
      </SuppliedBy>
      <SuppliedAt>2026-12-18T00:00:00Z</SuppliedAt>
      <LastModifiedBy>
        <Name>planets-comparator examples</Name>
      </LastModifiedBy>
      <LastModifiedAt>2026-12-18T00:00:00Z</LastModifiedAt>
    </Source>
    <OutputFormat>
      <File type="fmt/141" optional="false"/>
    </OutputFormat>
    <OutputFormat>
      <File type="fmt/414" optional="false"/>
    </OutputFormat>
    <BatchProcessing>true</BatchProcessing>
  </MigrationTool>
</ptdl>
