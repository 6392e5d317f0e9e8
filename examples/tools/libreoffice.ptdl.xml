<?xml version="1.0" encoding="UTF-8"?>
<ptdl version="1.1">
  <MigrationTool>
    <GeneralInfo>
      <Name>LibreOffice Writer</Name>
      <Version>7.4</Version>
      <Description>Word 97-2003, DOCX or ODT to ODT 1.3, DOCX, PDF 1.6, PDF/A-2b or plain text. The host needs are illustrative.</Description>
      <Location>https://www.libreoffice.org/</Location>
      <InputFormat>
        <File type="fmt/40" optional="true"/>
        <File type="fmt/412" optional="true"/>
        <File type="fmt/290" optional="true"/>
        <File type="fmt/291" optional="true"/>
        <File type="fmt/1756" optional="true"/>
      </InputFormat>
      <InterfaceType>GUI</InterfaceType>
      <InterfaceType>Command line</InterfaceType>
      <License>Open Source software</License>
    </GeneralInfo>
    <HostEnvironment>
      <MemoryMinimum>
        <Amount>256</Amount>
        <Unit>megabyte</Unit>
      </MemoryMinimum>
      <MemoryRecommended>
        <Amount>512</Amount>
        <Unit>megabyte</Unit>
      </MemoryRecommended>
      <StorageSpaceRecommended>
        <Amount>1600</Amount>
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
      <File type="fmt/1756" optional="false"/>
    </OutputFormat>
    <OutputFormat>
      <File type="fmt/412" optional="false"/>
    </OutputFormat>
    <OutputFormat>
      <File type="fmt/20" optional="false"/>
    </OutputFormat>
    <OutputFormat>
      <File type="fmt/477" optional="false"/>
    </OutputFormat>
    <OutputFormat>
      <File type="x-fmt/111" optional="false"/>
    </OutputFormat>
    <BatchProcessing>true</BatchProcessing>
  </MigrationTool>
</ptdl>
