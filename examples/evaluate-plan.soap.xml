<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <!-- JPEG is the smaller, but it changes the pixels, which knocks it out. -->
    <pc:EvaluatePlan xmlns:pc="urn:planets-comparator:1">
      <pc:plan name="maps.xml">
        <pc:xml>
          <plans xmlns="http://www.planets-project.eu/plato" version="3.0.1">
            <plan>
              <properties name="Scanned maps"><state value="11"/></properties>
              <sampleRecords><record shortName="map" fullname="map.tif"/></sampleRecords>
              <alternatives>
                <alternative name="PNG"/>
                <alternative name="JPEG"/>
              </alternatives>
              <tree>
                <node name="Maps" weight="1">
                  <leaf name="Same pixels" weight="0.6" single="false">
                    <booleanScale restriction="Yes/No"/>
                    <ordinalTransformer>
                      <mappings>
                        <mapping ordinal="Yes" target="5"/>
                        <mapping ordinal="No" target="0"/>
                      </mappings>
                    </ordinalTransformer>
                    <criterion>
                      <property>
                        <category>outcome:object</category>
                        <propertyId>image/similarity</propertyId>
                      </property>
                      <metric><metricId>equal</metricId></metric>
                    </criterion>
                    <evaluation>
                      <alternative key="PNG">
                        <booleanResult><value>Yes</value></booleanResult>
                      </alternative>
                      <alternative key="JPEG">
                        <booleanResult><value>No</value></booleanResult>
                      </alternative>
                    </evaluation>
                  </leaf>
                  <leaf name="Relative size" weight="0.4" single="false">
                    <positiveFloatScale/>
                    <numericTransformer>
                      <mode value="LINEAR"/>
                      <thresholds>
                        <threshold1>1</threshold1>
                        <threshold2>0.8</threshold2>
                        <threshold3>0.6</threshold3>
                        <threshold4>0.4</threshold4>
                        <threshold5>0.2</threshold5>
                      </thresholds>
                    </numericTransformer>
                    <criterion>
                      <property>
                        <category>outcome:object</category>
                        <propertyId>relativeFileSize</propertyId>
                      </property>
                    </criterion>
                    <evaluation>
                      <alternative key="PNG">
                        <positiveFloatResult><value>0.5</value></positiveFloatResult>
                      </alternative>
                      <alternative key="JPEG">
                        <positiveFloatResult><value>0.1</value></positiveFloatResult>
                      </alternative>
                    </evaluation>
                  </leaf>
                </node>
              </tree>
            </plan>
          </plans>
        </pc:xml>
      </pc:plan>
    </pc:EvaluatePlan>
  </soap:Body>
</soap:Envelope>
