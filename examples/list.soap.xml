<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <pc:List xmlns:pc="urn:planets-comparator:1">
      <pc:input>fmt/11</pc:input>
      <pc:interface>Command line</pc:interface>
    </pc:List>
  </soap:Body>
</soap:Envelope>
