<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <pc:Compare xmlns:pc="urn:planets-comparator:1">
      <pc:source name="source.xcdl">
        <pc:xml>
          <xcdl xmlns="http://www.planets-project.eu/xcl/schemas/xcl" id="0">
            <object id="o1">
              <normData id="nd1" type="image">
                00 00 80 55 00 80 aa 00 80 ff 00 80 00 55 80 55 55 80 aa 55 80 ff 55 80
                00 aa 80 55 aa 80 aa aa 80 ff aa 80 00 ff 80 55 ff 80 aa ff 80 ff ff 80
              </normData>
              <property id="p1" source="raw" cat="descr">
                <name id="id30">imageWidth</name>
                <valueSet id="v1">
                  <labValue><val unit="pixel">4</val><type>int</type></labValue>
                </valueSet>
              </property>
              <property id="p2" source="raw" cat="descr">
                <name id="id2">imageHeight</name>
                <valueSet id="v2">
                  <labValue><val unit="pixel">4</val><type>int</type></labValue>
                </valueSet>
              </property>
              <property id="p3" source="raw" cat="descr">
                <name id="id151">bitsPerSample</name>
                <valueSet id="v3">
                  <labValue><val unit="bit">8</val><type>int</type></labValue>
                </valueSet>
              </property>
              <property id="p4" source="raw" cat="descr">
                <name id="id20">colourSpaceName</name>
                <valueSet id="v4">
                  <labValue><val>truecolour</val><type>XCLLabel</type></labValue>
                </valueSet>
              </property>
              <property id="p5" source="raw" cat="descr">
                <name id="id18">compressionAlgorithm</name>
                <valueSet id="v5">
                  <labValue><val>zlibDeflateInflate</val><type>XCLLabel</type></labValue>
                </valueSet>
              </property>
              <property id="p6" source="raw" cat="descr">
                <name id="id23">resolutionX</name>
                <valueSet id="v6">
                  <labValue><val>11811</val><type>int</type></labValue>
                </valueSet>
              </property>
              <property id="p7" source="raw" cat="descr">
                <name id="id24">resolutionY</name>
                <valueSet id="v7">
                  <labValue><val>11811</val><type>int</type></labValue>
                </valueSet>
              </property>
              <property id="p8" source="raw" cat="descr">
                <name id="id22">resolutionUnit</name>
                <valueSet id="v8">
                  <labValue><val>metre</val><type>XCLLabel</type></labValue>
                </valueSet>
              </property>
            </object>
          </xcdl>
        </pc:xml>
      </pc:source>
      <pc:target name="target.xcdl">
        <pc:xml>
          <xcdl xmlns="http://www.planets-project.eu/xcl/schemas/xcl" id="0">
            <object id="o1">
              <normData id="nd1" type="image">
                00 00 80 55 00 80 aa 00 80 ff 00 80 00 55 80 55 55 80 aa 55 80 ff 55 80
                00 aa 80 55 aa 80 aa aa 80 ff aa 80 00 ff 80 55 ff 80 aa ff 80 ff ff 80
              </normData>
              <property id="p1" source="raw" cat="descr">
                <name id="id30">imageWidth</name>
                <valueSet id="v1">
                  <labValue><val unit="pixel">4</val><type>int</type></labValue>
                </valueSet>
              </property>
              <property id="p2" source="raw" cat="descr">
                <name id="id2">imageHeight</name>
                <valueSet id="v2">
                  <labValue><val unit="pixel">4</val><type>int</type></labValue>
                </valueSet>
              </property>
              <property id="p3" source="raw" cat="descr">
                <name id="id151">bitsPerSample</name>
                <valueSet id="v3">
                  <labValue><val unit="bit">8</val><type>int</type></labValue>
                </valueSet>
              </property>
              <property id="p4" source="raw" cat="descr">
                <name id="id20">colourSpaceName</name>
                <valueSet id="v4">
                  <labValue><val>truecolour</val><type>XCLLabel</type></labValue>
                </valueSet>
              </property>
              <property id="p5" source="raw" cat="descr">
                <name id="id18">compressionAlgorithm</name>
                <valueSet id="v5">
                  <labValue><val>LZW</val><type>XCLLabel</type></labValue>
                </valueSet>
              </property>
            </object>
          </xcdl>
        </pc:xml>
      </pc:target>
      <pc:config name="request.pcr.xml">
        <pc:xml>
          <pcRequest xmlns="http://www.planets-project.eu/xcl/schemas/xcl">
            <compSet>
              <source name="source.xcdl"/>
              <target name="target.xcdl"/>
              <property id="7" name="normData" weight="4">
                <metric id="1" name="equal"/>
                <metric id="11" name="hammingDistance"/>
                <metric id="20" name="RMSE"/>
              </property>
              <property id="30" name="imageWidth" unit="pixel">
                <metric id="1" name="equal"/>
                <metric id="2" name="intDiff"/>
              </property>
              <property id="2" name="imageHeight" unit="pixel">
                <metric id="1" name="equal"/>
                <metric id="10" name="percDeviation"/>
              </property>
              <property id="18" name="compressionAlgorithm">
                <metric id="1" name="equal"/>
              </property>
              <property id="23" name="resolutionX">
                <metric id="1" name="equal"/>
              </property>
            </compSet>
          </pcRequest>
        </pc:xml>
      </pc:config>
    </pc:Compare>
  </soap:Body>
</soap:Envelope>
