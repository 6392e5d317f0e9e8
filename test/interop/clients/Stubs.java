import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/**
 * For each address: generates stubs from the WSDL as served, compiles them, and runs the client
 * named after the address's last segment, if there is one. Each service has its own class loader,
 * because their generated packages overlap.
 */
public class Stubs {
  public static void main(String[] args) throws Exception {
    String stack = args[0];
    Client.inputs = Path.of(args[3]);
    for (String address : List.of(args).subList(4, args.length)) {
      String name = address.substring(address.lastIndexOf('/') + 1);
      Path folder = Files.createDirectory(Path.of(args[2], name));
      Path client = Path.of(args[1], name + "Client.java");
      Client.subject = name;
      try {
        if (stack.equals("axis")) wsdl2java(address + "?wsdl", folder);
        else wsimport(address + "?wsdl", folder);
        List<Path> sources = new ArrayList<>();
        try (var files = Files.walk(folder)) {
          files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
        }
        Client.check("stubs are generated", sources.isEmpty(), false);
        if (Files.exists(client)) sources.add(client);
        compile(sources, folder, Path.of(args[1]).getParent());
        if (Files.exists(client)) run(name + "Client", folder, address);
      } catch (Exception | LinkageError error) {
        StringWriter trace = new StringWriter();
        error.printStackTrace(new PrintWriter(trace));
        Client.check("exception", trace, "none");
      }
    }
  }

  // The generators are found by name, so that neither stack needs the other's jars.
  static void wsimport(String wsdl, Path folder) throws Exception {
    var messages = new ByteArrayOutputStream();
    Class<?> tool = Class.forName("com.sun.tools.ws.wscompile.WsimportTool");
    // -extension admits SOAP 1.2 bindings.
    String[] args = {"-extension", "-Xnocompile", "-d", folder.toString(), wsdl};
    Object instance = tool.getConstructor(OutputStream.class).newInstance(messages);
    if (!(Boolean) tool.getMethod("run", String[].class).invoke(instance, (Object) args)) {
      throw new IllegalStateException(messages.toString());
    }
  }

  static void wsdl2java(String wsdl, Path folder) throws Exception {
    Class<?> tool = Class.forName("org.apache.axis.wsdl.toJava.Emitter");
    Object instance = tool.getConstructor().newInstance();
    tool.getMethod("setOutputDir", String.class).invoke(instance, folder.toString());
    // Wrapped stubs take "name[0,unbounded]" for the name of a repeated element reference.
    tool.getMethod("setNowrap", boolean.class).invoke(instance, true);
    tool.getMethod("run", String.class).invoke(instance, wsdl);
  }

  static void compile(List<Path> sources, Path folder, Path shared) {
    var messages = new ByteArrayOutputStream();
    List<String> args = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
    args.addAll(List.of("-sourcepath", shared.toString()));
    sources.forEach(source -> args.add(source.toString()));
    if (ToolProvider.getSystemJavaCompiler().run(null, messages, messages, args.toArray(String[]::new)) != 0) {
      throw new IllegalStateException(messages.toString());
    }
  }

  static void run(String name, Path folder, String address) throws Exception {
    ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Client client = (Client) loader.loadClass(name).getConstructor().newInstance();
      client.run(new URL(address + "?wsdl"));
    } finally {
      Thread.currentThread().setContextClassLoader(Stubs.class.getClassLoader());
    }
  }
}
