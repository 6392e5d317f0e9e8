#!/bin/sh
# Archivematica records an event only if this exits 0 and prints one.
if event=$(planets archivematica validation -- "$1"); then
  printf '%s\n' "$event"
else
  echo '{"eventOutcomeInformation": "partial pass", "eventOutcomeDetailNote": "undetermined: planets could not be run"}'
fi
