<?php
// Runs before each PHP client. stack.ts describes the inputs.

function connect(string $path, array $options = []): SoapClient
{
    $defaults = ['cache_wsdl' => WSDL_CACHE_NONE, 'features' => SOAP_SINGLE_ELEMENT_ARRAYS];
    return new SoapClient($GLOBALS['argv'][1] . $path . '?wsdl', $options + $defaults);
}

function input(string $name): string
{
    return file_get_contents($GLOBALS['argv'][2] . '/' . $name);
}

function check(string $title, mixed $actual, mixed $expected): void
{
    echo json_encode(compact('title', 'actual', 'expected')), "\n";
}

function checkFault(string $title, callable $call, string $part): void
{
    try {
        $call();
        check($title, 'no fault', $part);
    } catch (SoapFault $fault) {
        check($title, str_contains($fault->getMessage(), $part) ? $part : $fault->getMessage(), $part);
    }
}
