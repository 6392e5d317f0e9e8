import eu.planets_project.services.*;
import java.net.URL;
import java.util.Arrays;

public class XcdlCompareClient extends Client {
  public void run(URL wsdl) throws Exception {
    var port = new Compare_ServiceLocator().getXcdlComparePort();
    var description = port.planetsServiceDescribe(new PlanetsServiceDescribe()).getPlanetsServiceDescription();
    check("Describe", description.getType(), "eu.planets_project.services.compare.Compare");

    var config = port.configProperties(new ConfigProperties(DigitalObjects.byValue("request.coco.xml")));
    var request = new Compare_Element(
        DigitalObjects.byValue("source.xcdl"), DigitalObjects.byDataHandler("changed-utf16.xcdl"), config);
    var compared = port.compare(request).getCompareResult().getProperties();
    check("equivalences", Arrays.stream(compared).map(Compared::outcome).toList(), Compared.EXPECTED);
    checkHas("height", compared[1].getComparison().getValue(), "percDeviation=-25.000000");
  }
}
