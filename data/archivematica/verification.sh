#!/bin/sh
# Archivematica deletes the copy unless this exits 0, so only a verdict against the copy may fail.
planets archivematica verification "$@"
[ $? -ne 3 ]
