import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { absoluteUrls } from './absolute';

testRule(absoluteUrls, {
  passes: [idp()],
  fails: [
    ...['data:image/png', 'data:image/svg+xml;base64,!!!'].map((uri) => ({
      entity: idp({ replace: [/(?<=<mdui:Logo[^>]*>)[^<]*/, uri] }),
      at: 'mdui:Logo',
      message: /absolute/,
    })),
    {
      entity: idp({ replace: ['https://idp.example.ac.za/help/error', 'javascript:a()'] }),
      at: 'errorURL',
      message: /javascript/,
    },
    { entity: idp({ replace: ['data:image/png', 'data:text/html'] }), at: 'mdui:Logo', message: /absolute/ },
  ],
});
