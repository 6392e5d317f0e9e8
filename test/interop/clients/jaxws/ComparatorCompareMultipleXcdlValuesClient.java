import eu.planets_project.services.*;
import java.net.URL;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;
import net.java.dev.jaxb.array.StringArray;

public class ComparatorCompareMultipleXcdlValuesClient extends Client {
  public void run(URL wsdl) throws Exception {
    var xcdls = new StringArray();
    xcdls.getItem().addAll(List.of(text("source.xcdl"), text("changed.xcdl"), text("source.xcdl")));
    for (boolean mtom : List.of(false, true)) {
      var port = new CompareMultipleXcdlValues(wsdl).getComparatorCompareMultipleXcdlValuesPort(new MTOMFeature(mtom));
      String cpr = port.compareMultipleXcdlValues(xcdls, text("request.pcr.xml"));
      check("MTOM " + mtom + ": first target", result(cpr, 1, "normData", "hammingDistance"), 1);
      check("MTOM " + mtom + ": second target", result(cpr, 2, "normData", "hammingDistance"), 0);
    }
  }
}
