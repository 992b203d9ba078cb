import { fedvisIdp, idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { twoLetterTags } from './two-letter';

testRule(twoLetterTags, {
  passes: [fedvisIdp()],
  fails: [
    { entity: idp(), at: 'mdui:Logo', message: /no xml:lang/ },
    { entity: fedvisIdp({ replace: ['"sv"', '"sv-SE"'] }), at: 'xml:lang', message: /ISO 639-1/, safe: false },
    { entity: fedvisIdp({ replace: ['"sv"', '"xx"'] }), at: 'xml:lang', message: /ISO 639-1/ },
  ],
  doesNotApply: [idp({ without: ['mdui:UIInfo', 'md:Organization'] })],
});
