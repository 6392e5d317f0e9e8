<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up tool that turns the source into the target. -->
<ptdl version="1.1">
  <MigrationTool>
    <GeneralInfo>
      <Name>Example PNG to TIFF converter</Name>
      <Version>1.0</Version>
      <Description>Writes a PNG as a TIFF with LZW compression.</Description>
      <InputFormat>
        <File type="fmt/11" optional="false"/>
      </InputFormat>
      <InterfaceType>Command line</InterfaceType>
    </GeneralInfo>
    <Source>
      <SuppliedBy><Name>Example archive</Name></SuppliedBy>
      <SuppliedAt>2026-01-01T00:00:00Z</SuppliedAt>
      <LastModifiedBy><Name>Example archive</Name></LastModifiedBy>
      <LastModifiedAt>2026-01-01T00:00:00Z</LastModifiedAt>
    </Source>
    <OutputFormat>
      <File type="fmt/353" optional="false"/>
    </OutputFormat>
    <BatchProcessing>true</BatchProcessing>
  </MigrationTool>
</ptdl>
