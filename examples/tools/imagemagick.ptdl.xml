<?xml version="1.0" encoding="UTF-8"?>
<ptdl version="1.1">
  <MigrationTool>
    <GeneralInfo>
      <Name>ImageMagick</Name>
      <Version>6.9</Version>
      <Description>Converts raster images. These are a few of its formats: TIFF, PNG, JPEG, GIF and BMP. The host needs are illustrative.</Description>
      <Location>https://imagemagick.org/</Location>
      <InputFormat>
        <File type="fmt/353" optional="true"/>
        <File type="fmt/11" optional="true"/>
        <File type="fmt/12" optional="true"/>
        <File type="fmt/13" optional="true"/>
        <File type="fmt/42" optional="true"/>
        <File type="fmt/43" optional="true"/>
        <File type="fmt/44" optional="true"/>
        <File type="fmt/3" optional="true"/>
        <File type="fmt/4" optional="true"/>
        <File type="fmt/116" optional="true"/>
      </InputFormat>
      <InterfaceType>Command line</InterfaceType>
      <License>Non-copylefted free software</License>
    </GeneralInfo>
    <HostEnvironment>
      <MemoryMinimum>
        <Amount>128</Amount>
        <Unit>megabyte</Unit>
      </MemoryMinimum>
      <MemoryRecommended>
        <Amount>1024</Amount>
        <Unit>megabyte</Unit>
      </MemoryRecommended>
      <StorageSpaceRecommended>
        <Amount>100</Amount>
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
    <OutputFormat>
      <File type="fmt/43" optional="false"/>
    </OutputFormat>
    <OutputFormat>
      <File type="fmt/4" optional="false"/>
    </OutputFormat>
    <BatchProcessing>true</BatchProcessing>
  </MigrationTool>
</ptdl>
