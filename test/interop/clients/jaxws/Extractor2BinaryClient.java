import eu.planets_project.services.*;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;

public class Extractor2BinaryClient extends Client {
  public void run(URL wsdl) throws Exception {
    for (boolean mtom : List.of(false, true)) {
      var port = new BasicCharacteriseOneBinaryXCELtoBinary(wsdl).getExtractor2BinaryPort(new MTOMFeature(mtom));
      String how = "MTOM " + mtom + ": ";
      byte[] builtIn = port.basicCharacteriseOneBinaryXCELtoBinaryJustBinary(bytes("scan.tif"));
      checkScan(how + "built-in", new String(builtIn, StandardCharsets.UTF_8));
      byte[] byXcel = port.basicCharacteriseOneBinaryXCELtoBinary(bytes("scan.png"), text("png.xcel.xml"));
      checkScan(how + "by XCEL", new String(byXcel, StandardCharsets.UTF_8));
      var fault = thrown(PlanetsException_Exception.class, () -> port.basicCharacteriseOneBinaryXCELtoBinaryJustBinary(new byte[0]));
      checkHas(how + "typed fault", fault.getFaultInfo().getMessage(), "is empty");
    }
  }
}
