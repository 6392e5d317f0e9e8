import eu.planets_project.services.*;
import java.net.URL;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;

public class FPMToolClient extends Client {
  public void run(URL wsdl) throws Exception {
    for (boolean mtom : List.of(false, true)) {
      var port = new BasicCompareFormatProperties(wsdl).getFPMToolPort(new MTOMFeature(mtom));
      String how = "MTOM " + mtom + ": ";
      String fpm = port.basicCompareFormatProperties("fmt/13:fmt/999:");
      check(how + "PNG", xpath(fpm, "//format[@puid='fmt_13']/property[name='imageWidth']/id"), 30);
      check(how + "unknown format", xpath(fpm, "//format[@puid='fmt/999']/@status"), "unavailable");
      // One id more than --max-targets allows.
      var fault = thrown(PlanetsException_Exception.class, () -> port.basicCompareFormatProperties("fmt/13:".repeat(1001)));
      checkHas(how + "typed fault", fault.getFaultInfo().getMessage(), "--max-targets");
    }
  }
}
