import eu.planets_project.services.*;
import java.net.URL;
import java.nio.charset.StandardCharsets;

public class Extractor2URIClient extends Client {
  public void run(URL wsdl) throws Exception {
    var port = new BasicCharacteriseOneBinaryXCELtoURI(wsdl).getExtractor2URIPort();
    checkScan("built-in", fetch(port.basicCharacteriseOneBinaryXCELtoURIJustBinary(uri("scan.tif"))));
    checkScan("by XCEL", fetch(port.basicCharacteriseOneBinaryXCELtoURI(uri("scan.png"), uri("png.xcel.xml"))));
    var fault = thrown(PlanetsException_Exception.class, () -> port.basicCharacteriseOneBinaryXCELtoURIJustBinary(uri("../outside.png")));
    checkHas("typed fault", fault.getFaultInfo().getMessage(), "--allow-path");
  }

  static String uri(String name) {
    return inputs.resolve(name).toUri().toString();
  }

  static String fetch(String address) throws Exception {
    try (var stream = new URL(address).openStream()) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
