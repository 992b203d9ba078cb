import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { absoluteUiLinks } from './absolute-links';

const logo = (link) => idp({ replace: [/data:image[^<]*/, link] });

testRule(absoluteUiLinks, {
  passes: [idp(), logo(' https://www.example.org/logo.png ')],
  fails: [
    { entity: logo('//www.example.org/logo.png'), at: 'mdui:Logo', message: /this logo/, safe: false },
    {
      entity: idp({ replace: ['https://www.example.ac.za/en/privacy', 'www.example.ac.za/privacy'] }),
      at: 'mdui:PrivacyStatementURL',
      message: /privacy statement/,
      safe: false,
    },
  ],
  doesNotApply: [idp({ without: ['mdui:UIInfo'] })],
});
