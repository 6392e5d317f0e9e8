import eu.planets_project.objects.Checksum;
import eu.planets_project.services.*;
import java.net.URL;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;
import javax.xml.ws.soap.SOAPFaultException;

public class XcdlCompareClient extends Client {
  public void run(URL wsdl) throws Exception {
    for (boolean mtom : List.of(false, true)) {
      call("MTOM " + mtom + ": ", new Compare_Service(wsdl).getXcdlComparePort(new MTOMFeature(mtom)));
    }
  }

  void call(String how, Compare port) throws Exception {
    check(how + "Describe", port.planetsServiceDescribe().getType(), "eu.planets_project.services.compare.Compare");

    var config = port.configProperties(DigitalObjects.byValue("request.coco.xml"));
    var width = config.get(1);
    check(how + "config", List.of(config.size(), width.getName(), width.getType(), width.getValue()),
        "[5, imageWidth, 30, metric equal 1,metric intDiff 2]");

    var source = DigitalObjects.byValue("source.xcdl");
    var changed = DigitalObjects.byDataHandler("changed-utf16.xcdl");
    var checksum = new Checksum();
    checksum.setAlgorithm("MD5");
    checksum.setValue(HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes("changed-utf16.xcdl"))));
    changed.getContent().setChecksum(checksum);
    var result = port.compare(source, changed, config);
    check(how + "report", result.getReport().getStatus(), "SUCCESS");
    check(how + "equivalences", result.getProperties().stream().map(Compared::outcome).toList(), Compared.EXPECTED);
    checkHas(how + "pixels", result.getProperties().get(3).getComparison().getValue(), "RMSE=2.309401");
    var height = result.getProperties().get(1);
    check(how + "heights",
        List.of(height.getFirstProperties().get(0).getValue(), height.getSecondProperties().get(0).getValue()), "[4, 3]");

    checksum.setValue("0".repeat(32));
    var fault = thrown(SOAPFaultException.class, () -> port.compare(source, changed, config));
    checkHas(how + "wrong checksum", fault.getMessage(), "checksum");
  }
}
