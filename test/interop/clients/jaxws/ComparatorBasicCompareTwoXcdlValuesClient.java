import eu.planets_project.services.*;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;
import javax.xml.ws.soap.SOAPFaultException;

public class ComparatorBasicCompareTwoXcdlValuesClient extends Client {
  public void run(URL wsdl) throws Exception {
    String source = text("source.xcdl"), changed = text("changed.xcdl"), pcr = text("request.pcr.xml");
    for (boolean mtom : List.of(false, true)) {
      var port = new BasicCompareTwoXcdlValues(wsdl).getComparatorBasicCompareTwoXcdlValuesPort(new MTOMFeature(mtom));
      String how = "MTOM " + mtom + ": ";
      checkPixels(how + "default config", port.basicCompareTwoXcdlValues(source, changed));
      check(how + "own config",
          result(port.compareTwoXcdlValues(source, changed, pcr), 1, "imageHeight", "percDeviation"), "-25.000000");
      checkPixels(how + "base64",
          decode(port.basicCompareTwoXcdlValuesBase64(encode("source.xcdl"), encode("changed-utf16.xcdl"))));
      checkPixels(how + "base64 with a config", decode(
          port.compareTwoXcdlValuesBase64(encode("source.xcdl"), encode("changed.xcdl"), encode("request.pcr.xml"))));
      checkPixels(how + "files", port.basicCompareTwoXcdlFiles(inputs + "/source.xcdl", inputs + "/changed.xcdl"));
      var fault = thrown(SOAPFaultException.class, () -> port.basicCompareTwoXcdlValues(source, text("invalid.xcdl")));
      checkHas(how + "fault", fault.getMessage(), "picture");
    }
  }

  static void checkPixels(String title, String cpr) throws Exception {
    check(title, result(cpr, 1, "normData", "RMSE"), "2.309401");
  }

  static String encode(String name) throws Exception {
    return Base64.getMimeEncoder().encodeToString(bytes(name));
  }

  static String decode(String base64) {
    return new String(Base64.getMimeDecoder().decode(base64), StandardCharsets.UTF_8);
  }
}
