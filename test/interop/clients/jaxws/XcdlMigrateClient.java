import eu.planets_project.services.*;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.xml.ws.soap.MTOMFeature;

public class XcdlMigrateClient extends Client {
  public void run(URL wsdl) throws Exception {
    for (boolean mtom : List.of(false, true)) {
      var port = new Migrate_Service(wsdl).getXcdlMigrateExtractorPort(new MTOMFeature(mtom));
      String how = "MTOM " + mtom + ": ";
      check(how + "Describe", port.planetsServiceDescribe().getType(), "eu.planets_project.services.migrate.Migrate");
      var scan = DigitalObjects.byValue("scan.png");
      var content = port.migrate(scan, "planets:fmt/ext/png", DigitalObjects.XCDL, List.of()).getDigitalObject().getContent();
      checkScan(how + "XCDL", new String(content.getDataHandler(), StandardCharsets.UTF_8));
      check(how + "length", content.getLength(), content.getDataHandler().length);
      var unknown = port.migrate(scan, "planets:fmt/unknown", DigitalObjects.XCDL, List.of());
      checkScan(how + "unknown format", new String(unknown.getDigitalObject().getContent().getDataHandler(), StandardCharsets.UTF_8));
      scan.getContent().setBytes(new byte[] {0, 1, 2, 0, 0, 3});
      var refused = port.migrate(scan, "planets:fmt/unknown", DigitalObjects.XCDL, List.of());
      check(how + "refused", refused.getReport().getStatus() + " " + refused.getDigitalObject(), "TOOL_ERROR null");
    }
  }
}
