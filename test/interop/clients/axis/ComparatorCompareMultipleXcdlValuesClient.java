import eu.planets_project.services.*;
import java.net.URL;

public class ComparatorCompareMultipleXcdlValuesClient extends Client {
  public void run(URL wsdl) throws Exception {
    var port = new CompareMultipleXcdlValuesLocator().getComparatorCompareMultipleXcdlValuesPort();
    String[] xcdls = {text("source.xcdl"), text("changed.xcdl"), text("source.xcdl")};
    String cpr = port.compareMultipleXcdlValues(xcdls, text("request.pcr.xml"));
    check("first target", result(cpr, 1, "normData", "hammingDistance"), 1);
    check("second target", result(cpr, 2, "normData", "hammingDistance"), 0);
  }
}
