<?php
function digitalObject(string $name): array
{
    return ['format' => 'planets:fmt/ext/xcdl', 'content' => ['bytes' => input($name), 'length' => strlen(input($name))]];
}

function equivalences(object $result): array
{
    $found = [];
    foreach ($result->properties as $each) {
        $found[$each->comparison->name] = $each->equivalence;
    }
    return [$found['imageWidth'], $found['imageHeight'], $found['resolutionX']];
}

[$source, $changed, $coco] = array_map('digitalObject', ['source.xcdl', 'changed-utf16.xcdl', 'request.coco.xml']);

$compare = connect('/pserv-xcl/XcdlCompare');
$config = $compare->ConfigProperties(['configFile' => $coco])->CompareConfigProperties;
$result = $compare->Compare(['first' => $source, 'second' => $changed, 'config' => $config])->CompareResult;
check('Compare', equivalences($result), ['EQUAL', 'DIFFERENT', 'MISSING']);
check('Describe', $compare->PlanetsServiceDescribe()->PlanetsServiceDescription->type, 'eu.planets_project.services.compare.Compare');

$properties = connect('/pserv-xcl/XcdlCompareProperties');
$read = fn ($object) => $properties->InputProperties(['inputProperties' => $object])->ComparePropertiesInputProperties;
$result = $properties->CompareProperties(['first' => $read($source), 'second' => $read($changed), 'config' => $config]);
check('CompareProperties', equivalences($result->ComparePropertiesResult), ['EQUAL', 'DIFFERENT', 'MISSING']);

$union = connect('/pserv-xcl/XcdlCommonProperties')->CommonPropertiesUnionName(['arg0' => ['info:pronom/fmt/13']]);
$names = array_column(array_column($union->CommonPropertiesUnionResultName->properties, 'comparison'), 'name');
check('PNG', in_array('imageWidth', $names), true);

$validate = connect('/pserv-xcl/XcdlValidate');
foreach (['source.xcdl' => true, 'invalid.xcdl' => false] as $name => $valid) {
    $result = $validate->Validate(['digitalObject' => digitalObject($name), 'format' => 'planets:fmt/ext/xcdl']);
    check($name, $result->ValidateResult->validInRegardToThisFormat, $valid);
}
