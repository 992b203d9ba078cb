import { fedvisIdp, idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { eachLanguageOnce } from './once';

testRule(eachLanguageOnce(), {
  passes: [idp(), fedvisIdp({ replace: ['Logo xml:lang="sv"', 'Logo xml:lang="en"'] })],
  fails: [
    { entity: idp({ replace: ['"af"', '"EN"'] }), at: 'mdui:DisplayName', message: /second DisplayName/, safe: false },
  ],
  doesNotApply: [idp({ without: ['mdui:UIInfo', 'md:Organization'] })],
});
