import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.jws.WebParam;
import javax.jws.WebService;
import javax.jws.soap.SOAPBinding;
import javax.xml.namespace.QName;
import javax.xml.ws.Service;

/** Prints the CPR of two XCDLs, from the 2008 service. Arguments: SERVER SOURCE TARGET PCR. */
public class Compare {
  static final String PLANETS = "http://planets-project.eu/services";

  @WebService(name = "ComparatorBasicCompareTwoXcdlValues", targetNamespace = PLANETS)
  @SOAPBinding(style = SOAPBinding.Style.RPC)
  public interface Comparator {
    String compareTwoXcdlValues(
        @WebParam(name = "xcdl1") String source,
        @WebParam(name = "xcdl2") String target,
        @WebParam(name = "config") String pcr);
  }

  public static void main(String[] args) throws Exception {
    URL wsdl = new URL(args[0] + "/pserv-pp-comparator/ComparatorBasicCompareTwoXcdlValues?wsdl");
    Service service = Service.create(wsdl, new QName(PLANETS, "BasicCompareTwoXcdlValues"));
    Comparator comparator = service.getPort(Comparator.class);
    System.out.println(comparator.compareTwoXcdlValues(read(args[1]), read(args[2]), read(args[3])));
  }

  static String read(String path) throws Exception {
    return Files.readString(Path.of(path));
  }
}
