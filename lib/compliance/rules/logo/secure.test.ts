import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { secureLogos } from './secure';

testRule(secureLogos({ embedded: true }), {
  passes: [idp(), idp({ replace: [/data:image[^<]*/, 'https://example.org/a.png'] })],
  fails: [
    {
      entity: idp({ replace: [/data:image[^<]*/, 'http://example.org/a.png'] }),
      at: 'mdui:Logo',
      message: /over https/,
    },
  ],
  doesNotApply: [idp({ without: ['mdui:Logo'] })],
});

testRule(secureLogos({ embedded: false }), {
  passes: [idp({ replace: [/data:image[^<]*/, 'https://example.org/a.png'] })],
  fails: [
    { entity: idp(), at: 'mdui:Logo', message: /is embedded/, severity: 'warning' },
    {
      entity: idp({ replace: [/data:image[^<]*/, 'http://example.org/a.png'] }),
      at: 'mdui:Logo',
      message: /over https/,
    },
  ],
});
