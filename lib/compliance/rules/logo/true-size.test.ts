import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { embeddedLogosHaveTrueSize } from './true-size';

testRule(embeddedLogosHaveTrueSize, {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: ['width="300"', 'width="301"'] }),
      at: 'mdui:Logo',
      message: /300×300, not 301×300/,
      safe: true,
    },
    { entity: idp({ replace: [/base64,[^<]*/, 'base64,AAAA'] }), at: 'mdui:Logo', message: /not a readable/ },
  ],
  doesNotApply: [idp({ replace: [/data:image[^<]*/, 'https://example.org/a.png'] })],
});
