import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { absoluteUrls } from './absolute';

testRule(absoluteUrls, {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: ['https://idp.example.ac.za/help/error', 'javascript:a()'] }),
      at: 'errorURL',
      message: /javascript/,
    },
    { entity: idp({ replace: ['data:image/png', 'data:text/html'] }), at: 'mdui:Logo', message: /absolute/ },
  ],
});
