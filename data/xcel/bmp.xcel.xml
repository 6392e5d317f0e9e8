<?xml version="1.0" encoding="UTF-8"?>
<!--
  Windows BMP without compression, stored bottom up, of 1, 4, 8 or 24 bits a pixel.
  Run-length coding, bit fields, 16 and 32 bits, top-down rows and OS/2 headers are refused.
-->
<XCELDocument xmlns="http://www.planets-project.eu/xcl/schemas/xcl"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <formatDescription>
    <item xsi:type="structuringItem" objectType="image">
      <symbol interpretation="ASCII" value="BM"/>
      <symbol length="8"/>
      <symbol identifier="pixelOffset" interpretation="uint32" length="4"/>
      <symbol identifier="headerSize" interpretation="uint32" length="4">
        <validValues>
          <value>40</value>
          <value>52</value>
          <value>56</value>
          <value>108</value>
          <value>124</value>
        </validValues>
      </symbol>
      <symbol identifier="width" name="imageWidth" interpretation="uint32" length="4">
        <validValues>
          <startRange>1</startRange><endRange>2147483647</endRange>
        </validValues>
      </symbol>
      <symbol identifier="height" name="imageHeight" interpretation="uint32" length="4">
        <validValues>
          <startRange>1</startRange><endRange>2147483647</endRange>
        </validValues>
      </symbol>
      <symbol value="1" interpretation="uint16" length="2"/>
      <symbol identifier="bits" interpretation="uint16" length="2">
        <validValues>
          <value>1</value>
          <value>4</value>
          <value>8</value>
          <value>24</value>
        </validValues>
      </symbol>
      <symbol name="compressionAlgorithm" interpretation="uint32" length="4">
        <valueInterpretation>
          <valueLabel>uncompressed</valueLabel><value>0</value>
        </valueInterpretation>
      </symbol>
      <symbol interpretation="uint32" length="4"/>
      <item xsi:type="structuringItem" order="choice">
        <symbol value="0 0 0 0 0 0 0 0"/>
        <item xsi:type="structuringItem">
          <symbol name="resolutionX" interpretation="uint32" length="4"/>
          <symbol name="resolutionY" interpretation="uint32" length="4"/>
          <symbol identifier="unit" name="resolutionUnit" length="0" interpretation="ASCII"/>
          <processing type="pushXCEL" xcelRef="unit">
            <processingMethod name="setValue">
              <param value="metre"/>
            </processingMethod>
          </processing>
        </item>
      </item>
      <symbol identifier="colours" interpretation="uint32" length="4"/>
      <symbol interpretation="uint32" length="4"/>
      <item xsi:type="structuringItem" optional="true">
        <processing type="configureParser">
          <processingMethod name="isNotEqual">
            <param valueRef="headerSize"/>
            <param value="40"/>
          </processingMethod>
        </processing>
        <processing type="pushXCEL" xcelRef="extension">
          <processingMethod name="setLength">
            <param valueType="mathEx" value="headerSize - 40"/>
          </processingMethod>
          <processingMethod name="addFilter">
            <param value="otherData"/>
            <param value="header"/>
          </processingMethod>
        </processing>
        <symbol identifier="extension" name="otherData" interpretation="ASCII"/>
      </item>
      <!-- A row is padded to whole groups of 32 bits. The slot holds its bits, plus 31. -->
      <symbol identifier="rowBits" length="0"/>
      <processing type="pushXCEL" xcelRef="rowBits">
        <processingMethod name="setValue">
          <param valueType="mathEx" value="width * bits + 31"/>
        </processingMethod>
      </processing>
      <processing type="pushXCEL" xcelRef="pixels">
        <processingMethod name="setLength">
          <param valueType="mathEx" value="rowBits / 32 * 4 * height"/>
        </processingMethod>
        <processingMethod name="addFilter">
          <param value="rows"/>
          <param value="bottomUp"/>
          <param valueRef="width"/>
          <param valueRef="height"/>
          <param valueRef="bits"/>
          <param value="4"/>
        </processingMethod>
      </processing>
      <item xsi:type="structuringItem" order="choice">
        <item xsi:type="structuringItem">
          <symbol name="colourSpaceName" startposition="28" interpretation="uint16" length="2">
            <valueInterpretation>
              <valueLabel>truecolour</valueLabel><value>24</value>
            </valueInterpretation>
          </symbol>
          <symbol identifier="depth" name="bitsPerSample" length="0"/>
          <processing type="pushXCEL" xcelRef="depth">
            <processingMethod name="setValue">
              <param value="8"/>
            </processingMethod>
          </processing>
          <processing type="pushXCEL" xcelRef="pixels">
            <processingMethod name="addFilter">
              <param value="reverseBytes"/>
              <param value="3"/>
              <param value="3"/>
            </processingMethod>
          </processing>
        </item>
        <item xsi:type="structuringItem">
          <symbol name="colourSpaceName" startposition="28" interpretation="uint16" length="2">
            <valueInterpretation>
              <valueLabel>palette</valueLabel><value>1</value>
              <valueLabel>palette</valueLabel><value>4</value>
              <valueLabel>palette</valueLabel><value>8</value>
            </valueInterpretation>
          </symbol>
          <symbol name="bitsPerSample" startposition="28" interpretation="uint16" length="2"/>
          <!-- A count of 0 means as many colours as the bits can number. -->
          <item xsi:type="structuringItem" optional="true">
            <processing type="configureParser">
              <processingMethod name="isEqual">
                <param valueRef="colours"/>
                <param value="0"/>
              </processingMethod>
            </processing>
            <symbol identifier="colours" startposition="28" interpretation="uint16" length="2">
              <valueInterpretation>
                <valueLabel>2</valueLabel><value>1</value>
                <valueLabel>16</valueLabel><value>4</value>
                <valueLabel>256</valueLabel><value>8</value>
              </valueInterpretation>
            </symbol>
          </item>
          <processing type="pushXCEL" xcelRef="palette">
            <processingMethod name="setLength">
              <param valueRef="colours"/>
              <param value="uint32"/>
            </processingMethod>
            <processingMethod name="addFilter">
              <param value="reverseBytes"/>
              <param value="4"/>
              <param value="3"/>
            </processingMethod>
          </processing>
          <symbol identifier="palette" name="colourPalette"/>
          <processing type="pushXCEL" xcelRef="pixels">
            <processingMethod name="addFilter">
              <param value="chunkyPalette"/>
              <param valueRef="palette"/>
              <param valueRef="width"/>
              <param valueRef="height"/>
            </processingMethod>
          </processing>
        </item>
      </item>
      <!-- Reading up to the pixels, and not jumping there, refuses an offset inside the palette. -->
      <symbol identifier="paletteSize" length="0"/>
      <processing type="pushXCEL" xcelRef="paletteSize">
        <processingMethod name="setValue">
          <param value="0"/>
        </processingMethod>
      </processing>
      <item xsi:type="structuringItem" optional="true">
        <processing type="configureParser">
          <processingMethod name="isNotEqual">
            <param valueRef="bits"/>
            <param value="24"/>
          </processingMethod>
        </processing>
        <processing type="pushXCEL" xcelRef="paletteSize">
          <processingMethod name="setValue">
            <param valueType="mathEx" value="colours * 4"/>
          </processingMethod>
        </processing>
      </item>
      <processing type="pushXCEL" xcelRef="gap">
        <processingMethod name="setLength">
          <param valueType="mathEx" value="pixelOffset - 14 - headerSize - paletteSize"/>
        </processingMethod>
      </processing>
      <symbol identifier="gap"/>
      <symbol identifier="pixels" name="normData"/>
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
</XCELDocument>
