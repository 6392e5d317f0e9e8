import eu.planets_project.services.*;
import java.net.URL;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;

public class XcdlCharacteriseClient extends Client {
  public void run(URL wsdl) throws Exception {
    for (boolean mtom : List.of(false, true)) {
      var port = new Characterise_Service(wsdl).getXcdlCharacteriseExtractorPort(new MTOMFeature(mtom));
      String how = "MTOM " + mtom + ": ";
      check(how + "Describe", port.planetsServiceDescribe().getType(), "eu.planets_project.services.characterise.Characterise");
      var found = port.characterise(DigitalObjects.byDataHandler("scan.jp2"), List.of()).getProps();
      check(how + "first pixel", found.get(0).getName() + " " + found.get(0).getValue().substring(0, 8), "normDataImage f3 ea d3");
      check(how + "width", found.stream().filter(each -> each.getName().equals("imageWidth")).map(each -> each.getValue()).toList(), "[240]");
      var listed = port.characteriseListProperties("info:pronom/fmt/13");
      check(how + "list", listed.stream().anyMatch(each -> each.getName().equals("interlace")), true);
    }
  }
}
