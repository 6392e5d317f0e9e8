<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <!-- Two grey pictures of 2 by 2 pixels. The last sample, 255, has become 250. -->
    <pc:Verify xmlns:pc="urn:planets-comparator:1">
      <pc:source name="master.pgm">
        <pc:content>UDIgMiAyIDI1NSAwIDg1IDE3MCAyNTUK</pc:content>
      </pc:source>
      <pc:target name="copy.pgm">
        <pc:content>UDIgMiAyIDI1NSAwIDg1IDE3MCAyNTAK</pc:content>
      </pc:target>
      <pc:community>archive</pc:community>
    </pc:Verify>
  </soap:Body>
</soap:Envelope>
