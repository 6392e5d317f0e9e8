// What the gSOAP clients share. Each runs in the folder of inputs that stack.ts describes.
#include <fstream>
#include <iostream>
#include <iterator>

#include "soapH.h"

template <class Value> void check(const char *title, const Value &actual, const char *expected) {
  std::cout << std::boolalpha << title << '\t' << actual << '\t' << expected << '\n';
}

inline std::string text(const char *name) {
  std::ifstream file(name, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

/** A file as the stubs' xsd__base64Binary. */
template <class Binary> Binary *binary(const char *name) {
  auto bytes = new std::string(text(name));
  auto content = new Binary();
  content->__ptr = reinterpret_cast<unsigned char *>(bytes->data());
  content->__size = bytes->size();
  return content;
}

/** Ends the program if a call failed. */
template <class Proxy> void succeed(Proxy &proxy, int status) {
  if (status == SOAP_OK) return;
  proxy.soap_stream_fault(std::cerr);
  exit(1);
}
