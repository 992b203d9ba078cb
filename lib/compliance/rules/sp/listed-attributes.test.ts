import { fedvisSp, idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { listedAttributes } from './listed-attributes';

testRule(listedAttributes, {
  passes: [fedvisSp()],
  fails: [
    {
      entity: fedvisSp({ replace: ['urn:oid:0.9.2342', 'urn:oid:9'] }).replace('FriendlyName="mail"', ''),
      at: 'md:RequestedAttribute',
      message: /a FriendlyName/,
    },
    {
      entity: fedvisSp({ replace: ['format:uri', 'format:basic'] }),
      at: 'md:RequestedAttribute',
      message: /NameFormat/,
      safe: false,
    },
    {
      entity: fedvisSp({ replace: ['"mail"', '"email"'] }),
      at: 'md:RequestedAttribute',
      message: /FriendlyName mail/,
      safe: true,
    },
    {
      entity: fedvisSp({ replace: ['urn:oid:0.9.2342', 'urn:oid:9'] }),
      at: 'md:RequestedAttribute',
      message: /not on the/,
      severity: 'warning',
    },
    {
      entity: fedvisSp({ replace: ['urn:oid:0.9.2342', 'urn:oid:9'] }),
      attributesAreProvisional: false,
      at: 'md:RequestedAttribute',
      message: /not on the/,
    },
  ],
  doesNotApply: [idp()],
});
