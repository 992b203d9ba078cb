import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { bcp47Tags } from './tags';

testRule(bcp47Tags, {
  passes: [idp(), idp({ replace: ['"af"', '"nso-ZA"'] }), idp({ replace: ['"af"', '"zh-yue"'] })],
  fails: [
    { entity: idp({ replace: ['"af"', '"af_ZA"'] }), at: 'xml:lang', message: /BCP 47/ },
    { entity: idp({ replace: ['"af"', '"afrikaans"'] }), at: 'xml:lang', message: /BCP 47/ },
  ],
  doesNotApply: [idp({ without: ['mdui:UIInfo', 'md:Organization'] })],
});
