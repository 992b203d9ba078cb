import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { hasEnglish } from './english';

testRule(hasEnglish, {
  passes: [idp({ replace: [/"en"/g, '"en-ZA"'] })],
  fails: [
    { entity: idp({ replace: [/"en"/, '"zu"'] }), at: 'mdui:DisplayName', message: /English DisplayName/ },
    { entity: idp({ replace: [/"af"/, '"af_ZA"'] }), at: 'xml:lang', message: /BCP 47/ },
  ],
});
