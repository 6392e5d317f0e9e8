<?xml version="1.0" encoding="UTF-8"?>
<ptdl version="1.1">
  <MigrationTool>
    <GeneralInfo>
      <Name>OpenJPEG encoder</Name>
      <Version>2.5</Version>
      <Description>opj_compress: TIFF, PNG or BMP to JP2. The host needs are illustrative.</Description>
      <Location>https://www.openjpeg.org/</Location>
      <InputFormat>
        <File type="fmt/353" optional="true"/>
        <File type="fmt/11" optional="true"/>
        <File type="fmt/12" optional="true"/>
        <File type="fmt/13" optional="true"/>
        <File type="fmt/116" optional="true"/>
      </InputFormat>
      <InterfaceType>Command line</InterfaceType>
      <License>Non-copylefted free software</License>
    </GeneralInfo>
    <HostEnvironment>
      <MemoryMinimum>
        <Amount>32</Amount>
        <Unit>megabyte</Unit>
      </MemoryMinimum>
      <MemoryRecommended>
        <Amount>512</Amount>
        <Unit>megabyte</Unit>
      </MemoryRecommended>
      <StorageSpaceRecommended>
        <Amount>10</Amount>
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
      <File type="x-fmt/392" optional="false"/>
    </OutputFormat>
    <BatchProcessing>true</BatchProcessing>
  </MigrationTool>
  <MigrationTool>
    <GeneralInfo>
      <Name>OpenJPEG decoder</Name>
      <Version>2.5</Version>
      <Description>opj_decompress: JP2 to TIFF or PNG. The host needs are illustrative.</Description>
      <Location>https://www.openjpeg.org/</Location>
      <InputFormat>
        <File type="x-fmt/392" optional="false"/>
      </InputFormat>
      <InterfaceType>Command line</InterfaceType>
      <License>Non-copylefted free software</License>
    </GeneralInfo>
    <HostEnvironment>
      <MemoryMinimum>
        <Amount>32</Amount>
        <Unit>megabyte</Unit>
      </MemoryMinimum>
      <MemoryRecommended>
        <Amount>512</Amount>
        <Unit>megabyte</Unit>
      </MemoryRecommended>
      <StorageSpaceRecommended>
        <Amount>10</Amount>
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
      <File type="fmt/353" optional="false"/>
    </OutputFormat>
    <OutputFormat>
      <File type="fmt/11" optional="false"/>
    </OutputFormat>
    <BatchProcessing>true</BatchProcessing>
  </MigrationTool>
</ptdl>
