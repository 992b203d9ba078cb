import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { loadableLinks } from './links';

const logo = (link) => idp({ replace: [/data:image[^<]*/, link] });
const errorUrl = (link) => idp({ replace: [/errorURL="[^"]*"/, `errorURL="${link}"`] });

testRule(loadableLinks, {
  passes: [idp(), logo('https://bücher.example/my logo.png'), errorUrl('mailto:help@example.org')],
  fails: [
    { entity: logo('/logo.png'), at: 'mdui:Logo', message: /logo cannot be published/, safe: false },
    { entity: logo('https://web_1.example.org/a.png'), at: 'mdui:Logo', message: /letters, digits/, safe: false },
    { entity: errorUrl(''), at: 'errorURL', message: /errorURL cannot be published/, safe: false },
    { entity: errorUrl('help.html'), at: 'errorURL', message: /SimpleSAMLphp/, safe: false },
  ],
});
