<?php
$content = fn ($name) => ['name' => $name, 'content' => input($name)];

foreach (['1.1' => SOAP_1_1, '1.2' => SOAP_1_2] as $title => $version) {
    $service = connect('/services/Comparator', ['soap_version' => $version]);
    $compare = fn ($target) => $service->Compare([
        'source' => $content('source.xcdl'),
        'target' => [$content($target)],
        'config' => $content('request.pcr.xml'),
    ]);
    $properties = array_column($compare('changed-utf16.xcdl')->cpResponse->compSet[0]->property, null, 'name');
    check("$title Compare", array_column($properties['normData']->metrics->metric, 'result'), ['false', '1', '2.309401']);
    checkFault("$title fault", fn () => $compare('invalid.xcdl'), 'invalid.xcdl, line 5');

    [$png, $unknown] = $service->FPMRequest(['puid' => ['fmt/13', 'fmt/999']])->fpmResponse->format;
    check("$title PNG", in_array('imageWidth', array_column($png->property, 'name')), true);
    check("$title unknown format", $unknown->status, 'unavailable');

    $validated = $service->Validate(['document' => $content('invalid.xcdl')]);
    check("$title Validate", [$validated->kind, $validated->valid, $validated->violation[0]->line], ['XCDL', false, 5]);
}
