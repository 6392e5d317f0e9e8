<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <pc:Delete xmlns:pc="urn:planets-comparator:1">
      <pc:key>ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad</pc:key>
    </pc:Delete>
  </soap:Body>
</soap:Envelope>
