import { fedvisSp, idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { hasLanguages } from './required';

testRule(hasLanguages({ languages: ['en'], reach: 'texts' }), {
  passes: [idp(), idp({ replace: [/"en"/g, '"en-ZA"'] })],
  fails: [{ entity: idp({ replace: ['"en"', '"zu"'] }), at: 'mdui:DisplayName', message: /in English/ }],
  doesNotApply: [idp({ without: ['mdui:UIInfo', 'md:Organization'] })],
});

testRule(hasLanguages({ languages: ['en', 'sv'], reach: 'all' }), {
  passes: [fedvisSp()],
  fails: [{ entity: fedvisSp({ replace: ['Logo xml:lang="sv"', 'Logo'] }), at: 'mdui:Logo', message: /in Swedish/ }],
});
