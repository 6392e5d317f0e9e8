<?xml version="1.0" encoding="UTF-8"?>
<ptdl version="1.1">
  <Pathway id="1" status="example">
    <Evaluation reviewer="example">
      <Speed>Average</Speed>
      <Stability>Stable</Stability>
      <Accuracy>Very accurate</Accuracy>
      <DifficultyDownload>Easy</DifficultyDownload>
      <DifficultyInstall>Easy</DifficultyInstall>
      <DifficultyConfig>Easy</DifficultyConfig>
      <DifficultyUse>Easy</DifficultyUse>
      <DifficultyAverage>Easy</DifficultyAverage>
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
    </Evaluation>
    <Description>An example: TIFF to lossless JP2. The ratings are illustrative, and come from no trial.</Description>
    <MigrationTool>
      <GeneralInfo>
        <Name>OpenJPEG encoder</Name>
        <Version>2.5</Version>
        <Description>opj_compress with its default, lossless settings.</Description>
        <Location>https://www.openjpeg.org/</Location>
        <InputFormat>
          <File type="fmt/353" optional="false"/>
        </InputFormat>
        <InterfaceType>Command line</InterfaceType>
        <License>Non-copylefted free software</License>
      </GeneralInfo>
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
  </Pathway>
</ptdl>
