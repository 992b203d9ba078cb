import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { geoUris } from './geo-uri';

const hinting = (hint) =>
  idp({ extensions: `<mdui:DiscoHints><mdui:GeolocationHint>${hint}</mdui:GeolocationHint></mdui:DiscoHints>` });

testRule(geoUris, {
  passes: [hinting(' geo:-33.95,18.46 ')],
  fails: [{ entity: hinting('-33.95, 18.46'), at: 'mdui:GeolocationHint', message: /start with geo:/, safe: false }],
  doesNotApply: [idp()],
});
