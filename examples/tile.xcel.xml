<?xml version="1.0" encoding="UTF-8"?>
<!--
  The tile format of docs/xcel.md: a small grey picture with a title.
-->
<XCELDocument xmlns="http://www.planets-project.eu/xcl/schemas/xcl"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <formatDescription>
    <item xsi:type="structuringItem" objectType="image">
      <symbol interpretation="ASCII" value="TILE"/>
      <symbol identifier="width" name="imageWidth" interpretation="uint16" length="2"/>
      <symbol identifier="height" name="imageHeight" interpretation="uint16" length="2"/>
      <symbol name="colourSpaceName" length="1">
        <valueInterpretation>
          <valueLabel>blackIsZero</valueLabel><value>0</value>
        </valueInterpretation>
      </symbol>
      <item xsi:type="definitionItem" name="documentTitle">
        <symbol interpretation="ASCII" multiple="true">
          <nonValidValues>
            <value>NULL</value>
          </nonValidValues>
        </symbol>
      </item>
      <symbol value="0"/>
      <processing type="pushXCEL" xcelRef="pixels">
        <processingMethod name="setLength">
          <param valueType="mathEx" value="width * height"/>
        </processingMethod>
      </processing>
      <symbol identifier="pixels" name="normData"/>
    </item>
  </formatDescription>
</XCELDocument>
