#!/usr/bin/env bash
# Compares two XCDLs through the 2010 service, with its default config.
# Arguments: SERVER SOURCE TARGET.
set -euo pipefail

object() {
  echo "<c:$1 format=\"planets:fmt/ext/xcdl\"><o:content o:length=\"$(($(wc -c <"$2")))\"><o:bytes>"
  base64 <"$2"
  echo "</o:bytes></o:content></c:$1>"
}

{
  echo '<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>
    <s:Compare xmlns:s="http://planets-project.eu/services"
               xmlns:c="http://planets-project.eu/services/Compare"
               xmlns:o="http://planets-project.eu/objects">'
  object first "$2"
  object second "$3"
  echo '</s:Compare></e:Body></e:Envelope>'
} | curl -sS --fail-with-body -H 'Content-Type: text/xml' --data-binary @- "$1/pserv-xcl/XcdlCompare"
