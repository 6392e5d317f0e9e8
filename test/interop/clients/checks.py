"""What the zeep clients share. stack.ts describes the inputs."""
import json
import sys
from pathlib import Path

import zeep
from lxml import etree

URL, INPUTS = sys.argv[1], Path(sys.argv[2])


def connect(path):
    return zeep.Client(URL + path + "?wsdl")


def read(name):
    return (INPUTS / name).read_bytes()


def text(name):
    return read(name).decode()


def results(cpr, prop, metric):
    """A metric's result in each set of a CPR's text."""
    path = f"//*[@name='{prop}']//*[local-name()='metric'][@name='{metric}']/@result"
    return etree.fromstring(cpr.encode()).xpath(path)


def check(title, actual, expected):
    print(json.dumps({"title": title, "actual": actual, "expected": expected}))


def check_fault(title, call, part):
    try:
        call()
        check(title, "no fault", part)
    except zeep.exceptions.Fault as fault:
        check(title, part if part in fault.message else fault.message, part)
