import java.io.FileInputStream;
import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Map;
import javax.jws.*;
import javax.jws.soap.SOAPBinding;
import javax.net.ssl.*;
import javax.xml.bind.annotation.*;
import javax.xml.namespace.QName;
import javax.xml.ws.BindingProvider;
import javax.xml.ws.Service;
import javax.xml.ws.WebServiceException;
import javax.xml.ws.soap.MTOMFeature;

/** Calls Validate over TLS with MTOM, in each way of giving a password. Arguments: ADDRESS CERT FILE. */
public class Secured {
  static final String NS = "urn:planets-comparator:1";

  public static class Document {
    @XmlElement(namespace = NS) public byte[] content;
  }

  @XmlType(name = "")
  @XmlRootElement(name = "Validate", namespace = NS)
  public static class Validate {
    @XmlElement(namespace = NS) public Document document = new Document();
  }

  @XmlType(name = "")
  @XmlRootElement(name = "ValidateResponse", namespace = NS)
  public static class Answer {
    @XmlElement(namespace = NS) public String kind;
    @XmlElement(namespace = NS) public boolean valid;
  }

  @WebService(name = "Comparator", targetNamespace = NS)
  @SOAPBinding(parameterStyle = SOAPBinding.ParameterStyle.BARE)
  public interface Comparator {
    @WebMethod(operationName = "Validate")
    @WebResult(name = "ValidateResponse", targetNamespace = NS)
    Answer validate(@WebParam(name = "Validate", targetNamespace = NS) Validate request);
  }

  public static void main(String[] args) throws Exception {
    trust(args[1]);
    Authenticator.setDefault(new Authenticator() {
      protected PasswordAuthentication getPasswordAuthentication() {
        return new PasswordAuthentication("reader", "sesame".toCharArray());
      }
    });
    Service service = Service.create(new URL(args[0] + "?wsdl"), new QName(NS, "Comparator"));
    Comparator port = service.getPort(new QName(NS, "ComparatorPort"), Comparator.class, new MTOMFeature());
    Validate request = new Validate();
    request.document.content = Files.readAllBytes(Path.of(args[2]));
    call("challenged", port, request);

    Authenticator.setDefault(null);
    Map<String, Object> context = ((BindingProvider) port).getRequestContext();
    context.put("com.sun.xml.ws.transport.http.client.streaming.chunk.size", 8192);
    context.put(BindingProvider.USERNAME_PROPERTY, "reader");
    context.put(BindingProvider.PASSWORD_PROPERTY, "wrong");
    call("wrong", port, request);
    context.put(BindingProvider.PASSWORD_PROPERTY, "sesame");
    call("streamed", port, request);
  }

  static void call(String title, Comparator port, Validate request) {
    try {
      Answer answer = port.validate(request);
      System.out.println(title + ": " + answer.kind + " " + answer.valid);
    } catch (WebServiceException error) {
      System.out.println(title + ": " + error.getMessage());
    }
  }

  static void trust(String path) throws Exception {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setCertificateEntry(
        "server", CertificateFactory.getInstance("X.509").generateCertificate(new FileInputStream(path)));
    TrustManagerFactory managers = TrustManagerFactory.getInstance("PKIX");
    managers.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, managers.getTrustManagers(), null);
    HttpsURLConnection.setDefaultSSLSocketFactory(tls.getSocketFactory());
  }
}
