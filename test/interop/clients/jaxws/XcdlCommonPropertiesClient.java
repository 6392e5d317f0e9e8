import eu.planets_project.services.*;
import java.net.URL;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;

public class XcdlCommonPropertiesClient extends Client {
  static final String PNG = "info:pronom/fmt/13", TIFF = "info:pronom/fmt/10";

  public void run(URL wsdl) throws Exception {
    for (boolean mtom : List.of(false, true)) {
      var port = new CommonProperties_Service(wsdl).getXcdlCommonPropertiesPort(new MTOMFeature(mtom));
      String how = "MTOM " + mtom + ": ";
      check(how + "Describe", port.planetsServiceDescribe().getType(),
          "eu.planets_project.services.compare.CommonProperties");
      // Both formats have a width, and only TIFF has planes.
      check(how + "union", widthAndPlanes(port.commonPropertiesUnionName(List.of(PNG, TIFF))), "[true, true]");
      check(how + "intersection", widthAndPlanes(port.commonPropertiesIntersectionName(List.of(PNG, TIFF))), "[true, false]");
    }
  }

  static List<Boolean> widthAndPlanes(CompareResult result) {
    var names = result.getProperties().stream().map(each -> each.getComparison().getName()).toList();
    return List.of(names.contains("imageWidth"), names.contains("planarConfiguration"));
  }
}
