import eu.planets_project.services.*;
import java.net.URL;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;

public class XcdlValidateClient extends Client {
  public void run(URL wsdl) throws Exception {
    for (boolean mtom : List.of(false, true)) {
      var port = new Validate_Service(wsdl).getXcdlValidatePort(new MTOMFeature(mtom));
      String how = "MTOM " + mtom + ": ";
      check(how + "Describe", port.planetsServiceDescribe().getType(), "eu.planets_project.services.validate.Validate");

      var valid = port.validate(DigitalObjects.byDataHandler("changed-utf16.xcdl"), DigitalObjects.XCDL, List.of());
      check(how + "valid", List.of(valid.isOfThisFormat(), valid.isValidInRegardToThisFormat()), "[true, true]");
      var invalid = port.validate(DigitalObjects.byValue("invalid.xcdl"), DigitalObjects.XCDL, List.of());
      check(how + "invalid", List.of(invalid.isOfThisFormat(), invalid.isValidInRegardToThisFormat()), "[true, false]");
      checkHas(how + "cause", invalid.getReport().getMessage(), "picture");
    }
  }
}
