<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <!-- A grey picture of 2 by 2 pixels: 0, 85, 170 and 255. -->
    <pc:Extract xmlns:pc="urn:planets-comparator:1">
      <pc:file name="master.pgm">
        <pc:content>UDIgMiAyIDI1NSAwIDg1IDE3MCAyNTUK</pc:content>
      </pc:file>
    </pc:Extract>
  </soap:Body>
</soap:Envelope>
