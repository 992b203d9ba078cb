import { namespaces } from '@/lib/metadata/xml/namespaces';
import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { extensionsAsSpecified } from './as-specified';

const at = (place) =>
  idp({ extensions: `<mdui:DiscoHints><mdui:GeolocationHint>${place}</mdui:GeolocationHint></mdui:DiscoHints>` });

testRule(extensionsAsSpecified, {
  passes: [idp(), at('geo:-33.9,18,12;u=10')],
  fails: [
    { entity: at('geo:1, 2'), at: 'mdui:GeolocationHint', message: /geo:LAT/, severity: 'warning' },
    { entity: idp({ extensions: `<mdui:UIinfo/>` }), at: 'mdui:UIinfo', message: /spelling/, severity: 'warning' },
    {
      entity: sp({ extensions: `<RequestInitiator xmlns="${namespaces.init}" Binding="urn:a"/>` }),
      at: 'Binding',
      message: /must be/,
      severity: 'warning',
    },
  ],
  doesNotApply: [idp({ without: ['md:Extensions'] })],
});
