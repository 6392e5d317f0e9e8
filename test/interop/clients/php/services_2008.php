<?php
/** The results of a metric in a CPR's text. php-cli has no DOM of its own. */
function results(string $cpr, string $metric): array
{
    preg_match_all("/<metric [^>]*name=\"$metric\"[^>]* result=\"([^\"]*)\"/", $cpr, $found);
    return $found[1];
}

[$source, $changed, $pcr] = array_map('input', ['source.xcdl', 'changed.xcdl', 'request.pcr.xml']);

$two = connect('/pserv-pp-comparator/ComparatorBasicCompareTwoXcdlValues');
check('default config', results($two->BasicCompareTwoXcdlValues($source, $changed), 'RMSE'), ['2.309401']);
$encoded = array_map('base64_encode', [$source, input('changed-utf16.xcdl'), $pcr]);
check('base64', results(base64_decode($two->compareTwoXcdlValuesBase64(...$encoded)), 'percDeviation'), ['-25.000000']);
checkFault('fault', fn () => $two->compareTwoXcdlValues($source, input('invalid.xcdl'), $pcr), 'picture');

$gzip = ['compression' => SOAP_COMPRESSION_ACCEPT | SOAP_COMPRESSION_GZIP | 5];
$many = connect('/pserv-pp-comparator/ComparatorCompareMultipleXcdlValues', $gzip);
$cpr = $many->CompareMultipleXcdlValues(['item' => [$source, $changed, $source]], $pcr);
check('two targets, with gzip', results($cpr, 'hammingDistance'), ['1', '0']);

$fpm = connect('/pserv-pc-fpmtool/FPMTool')->BasicCompareFormatProperties('fmt/13:fmt/999:');
preg_match_all('/<format puid="([^"]*)"/', $fpm, $found);
check('formats', $found[1], ['fmt_13', 'fmt/999']);
