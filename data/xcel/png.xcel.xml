<?xml version="1.0" encoding="UTF-8"?>
<!--
  PNG of every colour type and depth, with each checksum checked. Animated PNG is refused.
  A chunk that is not interpreted is given as otherData.
-->
<XCELDocument xmlns="http://www.planets-project.eu/xcl/schemas/xcl"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <formatDescription>
    <item xsi:type="structuringItem" identifier="png" objectType="image">
      <processing type="pushXCEL" xcelRef="png">
        <processingMethod name="setByteOrder">
          <param value="bigEndian"/>
        </processingMethod>
      </processing>
      <processing type="pushXCEL" xcelRef="chunk">
        <processingMethod name="setByteOrder">
          <param value="bigEndian"/>
        </processingMethod>
      </processing>
      <processing type="pushXCEL" xcelRef="ancillary">
        <processingMethod name="setByteOrder">
          <param value="bigEndian"/>
        </processingMethod>
      </processing>
      <symbol name="signature" value="137 80 78 71 13 10 26 10"/>
      <processing type="pullXCEL" xcelRef="chunk"/>
      <item xsi:type="structuringItem" internalSource="body">
        <symbol interpretation="ASCII" value="IHDR"/>
        <symbol name="imageWidth" interpretation="uint32" length="4">
          <validValues>
            <startRange>1</startRange><endRange>2147483647</endRange>
          </validValues>
        </symbol>
        <symbol name="imageHeight" interpretation="uint32" length="4">
          <validValues>
            <startRange>1</startRange><endRange>2147483647</endRange>
          </validValues>
        </symbol>
        <symbol name="bitsPerSample">
          <validValues>
            <value>1</value>
            <value>2</value>
            <value>4</value>
            <value>8</value>
            <value>16</value>
          </validValues>
        </symbol>
        <symbol identifier="colour" name="colourSpaceName" length="1">
          <valueInterpretation>
            <valueLabel>greyscale</valueLabel><value>0</value>
            <valueLabel>truecolour</valueLabel><value>2</value>
            <valueLabel>palette</valueLabel><value>3</value>
            <valueLabel>greyscaleAlpha</valueLabel><value>4</value>
            <valueLabel>truecolourAlpha</valueLabel><value>6</value>
          </valueInterpretation>
        </symbol>
        <symbol name="compressionAlgorithm" length="1">
          <valueInterpretation>
            <valueLabel>zlibDeflateInflate</valueLabel><value>0</value>
          </valueInterpretation>
        </symbol>
        <symbol name="filter" length="1">
          <valueInterpretation>
            <valueLabel>adaptive</valueLabel><value>0</value>
          </valueInterpretation>
        </symbol>
        <symbol name="interlace" length="1">
          <valueInterpretation>
            <valueLabel>noInterlace</valueLabel><value>0</value>
            <valueLabel>adam7</valueLabel><value>1</value>
          </valueInterpretation>
        </symbol>
        <processing type="configureParser">
          <processingMethod name="isEqual">
            <param valueRef="size"/>
            <param value="13"/>
          </processingMethod>
        </processing>
      </item>
      <processing type="pullXCEL" xcelRef="ancillary"/>
      <item xsi:type="structuringItem" order="choice">
        <item xsi:type="structuringItem">
          <processing type="pullXCEL" xcelRef="chunk"/>
          <item xsi:type="structuringItem" internalSource="body">
            <symbol interpretation="ASCII" value="PLTE"/>
            <symbol name="colourPalette"/>
          </item>
        </item>
        <processing type="configureParser">
          <processingMethod name="isNotEqual">
            <param valueRef="colour"/>
            <param value="palette"/>
          </processingMethod>
        </processing>
      </item>
      <processing type="pullXCEL" xcelRef="ancillary"/>
      <item xsi:type="structuringItem" multiple="true">
        <processing type="pullXCEL" xcelRef="chunk"/>
        <item xsi:type="structuringItem" internalSource="body">
          <symbol interpretation="ASCII" value="IDAT"/>
          <symbol name="normData"/>
        </item>
      </item>
      <processing type="pullXCEL" xcelRef="ancillary"/>
      <processing type="pullXCEL" xcelRef="chunk"/>
      <symbol internalSource="body" interpretation="ASCII" value="IEND"/>
      <processing type="pushXCEL" xcelRef="trailer">
        <processingMethod name="addFilter">
          <param value="otherData"/>
          <param value="trailing data"/>
        </processingMethod>
      </processing>
      <item xsi:type="definitionItem" identifier="trailer" name="otherData" optional="true">
        <symbol interpretation="ASCII" length="1"/>
        <symbol interpretation="ASCII"/>
      </item>
    </item>
  </formatDescription>
  <templates>
    <!-- Leaves a chunk's type and data in "body". -->
    <item xsi:type="structuringItem" identifier="chunk">
      <symbol identifier="size" interpretation="uint32" length="4"/>
      <processing type="pushXCEL" xcelRef="body">
        <processingMethod name="setLength">
          <param valueType="mathEx" value="size + 8"/>
        </processingMethod>
        <processingMethod name="addFilter">
          <param value="checksum"/>
          <param value="crc32"/>
        </processingMethod>
      </processing>
      <symbol identifier="body"/>
    </item>
    <item xsi:type="structuringItem" identifier="ancillary" optional="true" multiple="true">
      <processing type="pullXCEL" xcelRef="chunk"/>
      <item xsi:type="structuringItem" order="choice" internalSource="body">
        <item xsi:type="structuringItem">
          <symbol interpretation="ASCII" value="gAMA"/>
          <processing type="configureParser">
            <processingMethod name="isEqual">
              <param valueRef="size"/>
              <param value="4"/>
            </processingMethod>
          </processing>
          <symbol name="gammaValueRGB" interpretation="uint32" length="4"/>
        </item>
        <item xsi:type="structuringItem">
          <symbol interpretation="ASCII" value="pHYs"/>
          <processing type="configureParser">
            <processingMethod name="isEqual">
              <param valueRef="size"/>
              <param value="9"/>
            </processingMethod>
          </processing>
          <symbol name="resolutionX" interpretation="uint32" length="4"/>
          <symbol name="resolutionY" interpretation="uint32" length="4"/>
          <symbol name="resolutionUnit" length="1">
            <valueInterpretation>
              <valueLabel>unspecified</valueLabel><value>0</value>
              <valueLabel>metre</valueLabel><value>1</value>
            </valueInterpretation>
          </symbol>
        </item>
        <item xsi:type="structuringItem">
          <symbol interpretation="ASCII" value="tRNS"/>
          <symbol name="alphaTransparency"/>
        </item>
        <item xsi:type="definitionItem">
          <symbol interpretation="ASCII" value="tEXt"/>
          <item xsi:type="definitionItem" name="textualAnnotation">
            <symbol interpretation="ASCII" multiple="true">
              <nonValidValues>
                <value>NULL</value>
              </nonValidValues>
            </symbol>
          </item>
          <symbol value="0"/>
          <symbol name="textData" interpretation="Latin1"/>
        </item>
        <item xsi:type="structuringItem">
          <symbol identifier="type" interpretation="ASCII">
            <nonValidValues>
              <value>acTL</value>
            </nonValidValues>
          </symbol>
          <!-- Only a chunk whose type starts in lower case may be passed over. -->
          <symbol startposition="0">
            <validValues>
              <startRange>97</startRange><endRange>122</endRange>
            </validValues>
          </symbol>
          <processing type="pushXCEL" xcelRef="unknown">
            <processingMethod name="addFilter">
              <param value="otherData"/>
              <param valueRef="type"/>
            </processingMethod>
          </processing>
          <symbol identifier="unknown" name="otherData" interpretation="ASCII"/>
        </item>
      </item>
    </item>
  </templates>
  <postProcessing>
    <item xsi:type="structuringItem">
      <processing type="pushBinary" xcelNameRef="normData">
        <processingMethod name="addFilter">
          <param value="compression"/>
          <param nameRef="compressionAlgorithm"/>
        </processingMethod>
        <processingMethod name="addFilter">
          <param value="pngFilterMethod"/>
          <param nameRef="filter"/>
          <param nameRef="imageWidth"/>
          <param nameRef="imageHeight"/>
          <param nameRef="bitsPerSample"/>
          <param nameRef="colourSpaceName"/>
          <param nameRef="interlace"/>
        </processingMethod>
      </processing>
      <processing type="pullXCEL" xcelNameRef="colourSpaceName">
        <processingMethod name="isEqual">
          <param value="palette"/>
        </processingMethod>
      </processing>
      <processing type="pushBinary" xcelNameRef="normData">
        <processingMethod name="addFilter">
          <param value="chunkyPalette"/>
          <param nameRef="colourPalette"/>
          <param nameRef="imageWidth"/>
          <param nameRef="imageHeight"/>
        </processingMethod>
      </processing>
    </item>
  </postProcessing>
</XCELDocument>
