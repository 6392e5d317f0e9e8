<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <pc:Store xmlns:pc="urn:planets-comparator:1">
      <pc:document name="abc.txt">
        <pc:content>YWJj</pc:content>
      </pc:document>
    </pc:Store>
  </soap:Body>
</soap:Envelope>
