import { namespaces } from '@/lib/metadata/xml/namespaces';
import { fedvisIdp, idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { sameLanguagesEverywhere } from './everywhere';

testRule(sameLanguagesEverywhere, {
  passes: [
    fedvisIdp(),
    fedvisIdp({
      entityExtensions: `<RegistrationInfo xmlns="${namespaces.mdrpi}"><RegistrationPolicy xml:lang="fi"/></RegistrationInfo>`,
    }),
  ],
  fails: [
    {
      entity: fedvisIdp({ replace: ['<mdui:UIInfo>', '<mdui:UIInfo><mdui:Keywords xml:lang="en">a</mdui:Keywords>'] }),
      at: 'mdui:Keywords',
      message: /Swedish/,
    },
    {
      entity: fedvisIdp({ replace: ['Logo xml:lang="sv"', 'Logo xml:lang="en"'] }),
      at: 'mdui:Logo',
      message: /Swedish/,
    },
  ],
  doesNotApply: [idp({ without: ['mdui:UIInfo', 'md:Organization'] })],
});
