<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <pc:Add xmlns:pc="urn:planets-comparator:1">
      <pc:document name="tool.ptdl.xml">
        <pc:xml>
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
        </pc:xml>
      </pc:document>
    </pc:Add>
  </soap:Body>
</soap:Envelope>
