<?xml version="1.0" encoding="UTF-8"?>
<!--
  WAV, plain or extensible, with integer samples of 8, 16, 24 or 32 bits or floating-point ones.
  Other codecs, samples that do not fill their bytes, and RF64 are refused.
  A chunk that is not interpreted is given as otherData.
-->
<XCELDocument xmlns="http://www.planets-project.eu/xcl/schemas/xcl"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <formatDescription>
    <item xsi:type="structuringItem" objectType="audio">
      <symbol interpretation="ASCII" value="RIFF"/>
      <symbol identifier="riffSize" interpretation="uint32" length="4"/>
      <processing type="pushXCEL" xcelRef="form">
        <processingMethod name="setLength">
          <param valueRef="riffSize"/>
        </processingMethod>
      </processing>
      <item xsi:type="structuringItem" identifier="form">
        <symbol interpretation="ASCII" value="WAVE"/>
        <processing type="pullXCEL" xcelRef="other"/>
        <symbol interpretation="ASCII" value="fmt "/>
        <symbol identifier="formatSize" interpretation="uint32" length="4"/>
        <processing type="pushXCEL" xcelRef="formatBytes">
          <processingMethod name="setLength">
            <param valueRef="formatSize"/>
          </processingMethod>
        </processing>
        <symbol identifier="formatBytes"/>
        <item xsi:type="structuringItem" internalSource="formatBytes">
          <symbol identifier="tag" interpretation="uint16" length="2">
            <validValues>
              <value>1</value>
              <value>3</value>
              <value>65534</value>
            </validValues>
          </symbol>
          <symbol identifier="channels" name="numberOfChannels" interpretation="uint16" length="2">
            <validValues>
              <startRange>1</startRange><endRange>65535</endRange>
            </validValues>
          </symbol>
          <symbol name="sampleRate" interpretation="uint32" length="4">
            <validValues>
              <startRange>1</startRange><endRange>2147483647</endRange>
            </validValues>
          </symbol>
          <symbol interpretation="uint32" length="4"/>
          <symbol identifier="frameSize" interpretation="uint16" length="2"/>
          <symbol identifier="bits" name="bitsPerSample" interpretation="uint16" length="2">
            <validValues>
              <value>8</value>
              <value>16</value>
              <value>24</value>
              <value>32</value>
              <value>64</value>
            </validValues>
          </symbol>
          <processing type="configureParser">
            <processingMethod name="isEqual">
              <param valueRef="frameSize"/>
              <param valueType="mathEx" value="channels * bits / 8"/>
            </processingMethod>
          </processing>
          <item xsi:type="structuringItem" order="choice">
            <processing type="configureParser">
              <processingMethod name="isNotEqual">
                <param valueRef="tag"/>
                <param value="65534"/>
              </processingMethod>
            </processing>
            <item xsi:type="structuringItem">
              <symbol interpretation="uint16" length="2"/>
              <symbol identifier="validBits" interpretation="uint16" length="2"/>
              <processing type="configureParser">
                <processingMethod name="isEqual">
                  <param valueRef="validBits"/>
                  <param valueRef="bits"/>
                </processingMethod>
              </processing>
              <symbol name="channelMask" interpretation="uint32" length="4"/>
              <symbol identifier="tag" interpretation="uint16" length="2">
                <validValues>
                  <value>1</value>
                  <value>3</value>
                </validValues>
              </symbol>
              <symbol value="0 0 0 0 16 0 128 0 0 170 0 56 155 113"/>
            </item>
          </item>
          <item xsi:type="structuringItem" order="choice">
            <item xsi:type="structuringItem">
              <processing type="configureParser">
                <processingMethod name="isEqual">
                  <param valueRef="tag"/>
                  <param value="1"/>
                </processingMethod>
              </processing>
              <symbol startposition="14" interpretation="uint16" length="2">
                <validValues>
                  <value>8</value>
                  <value>16</value>
                  <value>24</value>
                  <value>32</value>
                </validValues>
              </symbol>
            </item>
            <item xsi:type="structuringItem">
              <processing type="configureParser">
                <processingMethod name="isEqual">
                  <param valueRef="tag"/>
                  <param value="3"/>
                </processingMethod>
              </processing>
              <symbol startposition="14" interpretation="uint16" length="2">
                <validValues>
                  <value>32</value>
                  <value>64</value>
                </validValues>
              </symbol>
            </item>
          </item>
        </item>
        <processing type="pullXCEL" xcelRef="other"/>
        <symbol interpretation="ASCII" value="data"/>
        <symbol identifier="size" interpretation="uint32" length="4"/>
        <processing type="configureParser">
          <processingMethod name="isEqual">
            <param valueRef="size"/>
            <param valueType="mathEx" value="size / frameSize * frameSize"/>
          </processingMethod>
        </processing>
        <processing type="pushXCEL" xcelRef="samples">
          <processingMethod name="setLength">
            <param valueRef="size"/>
          </processingMethod>
          <processingMethod name="addFilter">
            <param value="reverseBytes"/>
            <param valueType="mathEx" value="bits / 8"/>
            <param valueType="mathEx" value="bits / 8"/>
          </processingMethod>
        </processing>
        <item xsi:type="structuringItem" optional="true">
          <processing type="configureParser">
            <processingMethod name="isEqual">
              <param valueRef="bits"/>
              <param value="8"/>
            </processingMethod>
          </processing>
          <processing type="pushXCEL" xcelRef="samples">
            <processingMethod name="addFilter">
              <param value="signedSamples"/>
              <param value="uint8"/>
            </processingMethod>
          </processing>
        </item>
        <symbol identifier="samples" name="normData"/>
        <processing type="pullXCEL" xcelRef="padding"/>
        <processing type="pullXCEL" xcelRef="other"/>
        <!-- No broken chunk, and no second set of samples, may be left. -->
        <symbol identifier="left" interpretation="ASCII"/>
        <processing type="configureParser">
          <processingMethod name="isEqual">
            <param valueRef="left"/>
            <param value=""/>
          </processingMethod>
        </processing>
      </item>
      <!-- The file must be as long as it says. -->
      <processing type="pushXCEL" xcelRef="last">
        <processingMethod name="setStartPosition">
          <param valueType="mathEx" value="riffSize + 7"/>
        </processingMethod>
      </processing>
      <symbol identifier="last" length="1"/>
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
    <item xsi:type="structuringItem" identifier="other" optional="true" multiple="true">
      <symbol identifier="type" interpretation="ASCII">
        <nonValidValues>
          <value>fmt </value>
          <value>data</value>
        </nonValidValues>
      </symbol>
      <symbol identifier="size" interpretation="uint32" length="4"/>
      <processing type="pushXCEL" xcelRef="unknown">
        <processingMethod name="setLength">
          <param valueRef="size"/>
        </processingMethod>
        <processingMethod name="addFilter">
          <param value="otherData"/>
          <param valueRef="type"/>
        </processingMethod>
      </processing>
      <symbol identifier="unknown" name="otherData" interpretation="ASCII"/>
      <processing type="pullXCEL" xcelRef="padding"/>
    </item>
    <!-- A chunk of odd size is followed by one byte. -->
    <item xsi:type="structuringItem" identifier="padding" optional="true">
      <processing type="configureParser">
        <processingMethod name="isNotEqual">
          <param valueRef="size"/>
          <param valueType="mathEx" value="size / 2 * 2"/>
        </processingMethod>
      </processing>
      <symbol length="1"/>
    </item>
  </templates>
</XCELDocument>
