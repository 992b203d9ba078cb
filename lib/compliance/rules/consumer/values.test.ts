import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { loadableValues } from './values';

const site = (link) => idp({ replace: ['https://www.example.ac.za/en/about', link] });

testRule(loadableValues, {
  passes: [idp(), site('https://bücher.example/a／b'), idp({ extensions: '<a xmlns="urn:a" Name="0"/>' })],
  fails: [
    { entity: idp({ scope: ' 0 ' }), at: 'shibmd:Scope', message: /is "0"/, safe: false },
    { entity: site('https://example.org／a'), at: 'mdui:InformationURL', message: /only looks like/, safe: false },
    {
      entity: idp({ replace: ['2.0:protocol"', '2.0:protocol&#xA0;"'] }),
      at: 'protocolSupportEnumeration',
      message: /outside ASCII/,
      safe: false,
    },
  ],
});
