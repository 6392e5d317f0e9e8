import eu.planets_project.services.*;
import java.net.URL;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;

public class XcdlComparePropertiesClient extends Client {
  public void run(URL wsdl) throws Exception {
    for (boolean mtom : List.of(false, true)) {
      var port = new CompareProperties_Service(wsdl).getXcdlComparePropertiesPort(new MTOMFeature(mtom));
      String how = "MTOM " + mtom + ": ";
      check(how + "Describe", port.planetsServiceDescribe().getType(),
          "eu.planets_project.services.compare.CompareProperties");

      var source = port.inputProperties(DigitalObjects.byValue("source.xcdl"));
      var changed = port.inputProperties(DigitalObjects.byDataHandler("changed-utf16.xcdl"));
      var height = changed.getProps().get(2);
      check(how + "a property", List.of(height.getName(), height.getValue(), height.getType()), "[imageHeight, 3, int]");

      var config = port.comparePropertiesConfigProperties(DigitalObjects.byValue("request.coco.xml"));
      var compared = port.compareProperties(source, changed, config).getProperties();
      check(how + "equivalences", compared.stream().map(Compared::outcome).toList(), Compared.EXPECTED);
      checkHas(how + "pixels", compared.get(3).getComparison().getValue(), "RMSE=2.309401");
    }
  }
}
