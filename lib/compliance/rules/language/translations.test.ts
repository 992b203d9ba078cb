import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { translatedNames } from './translations';

testRule(translatedNames(['zu']), {
  passes: [idp()],
  fails: [{ entity: idp({ replace: [/"af"/g, '"en"'] }), at: 'mdui:DisplayName', message: /such as zu/ }],
});
