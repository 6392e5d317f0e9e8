import eu.planets_project.services.*;
import java.net.URL;
import javax.xml.namespace.QName;
import javax.xml.rpc.ParameterMode;
import org.apache.axis.AxisFault;
import org.apache.axis.client.Call;
import org.apache.axis.encoding.XMLType;

public class ComparatorBasicCompareTwoXcdlValuesClient extends Client {
  public void run(URL wsdl) throws Exception {
    String source = text("source.xcdl"), changed = text("changed.xcdl"), pcr = text("request.pcr.xml");
    var locator = new BasicCompareTwoXcdlValuesLocator();
    var port = locator.getComparatorBasicCompareTwoXcdlValuesPort();
    check("stub", result(port.compareTwoXcdlValues(source, changed, pcr), 1, "imageHeight", "percDeviation"), "-25.000000");
    var fault = thrown(AxisFault.class, () -> port.basicCompareTwoXcdlValues(source, text("invalid.xcdl")));
    checkHas("fault", fault.getFaultString(), "picture");

    // Without the WSDL, Axis adds encodingStyle and xsi:type.
    var call = new Call(locator.getComparatorBasicCompareTwoXcdlValuesPortAddress());
    call.setOperationName(new QName("http://planets-project.eu/services", "BasicCompareTwoXcdlValues"));
    call.addParameter("xcdl1", XMLType.XSD_STRING, ParameterMode.IN);
    call.addParameter("xcdl2", XMLType.XSD_STRING, ParameterMode.IN);
    call.setReturnType(XMLType.XSD_STRING);
    check("encoded", result((String) call.invoke(new Object[] {source, changed}), 1, "normData", "RMSE"), "2.309401");
  }
}
