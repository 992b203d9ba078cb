import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { logoOfSize } from './size';

testRule(logoOfSize({ width: 80, height: 60 }), {
  passes: [idp({ replace: ['width="300" height="300"', 'width="80" height="60"'] })],
  fails: [
    {
      entity: idp({ replace: ['width="300" height="300"', 'width="60" height="80"'] }),
      at: 'mdui:Logo',
      message: /60×80/,
    },
  ],
  doesNotApply: [idp({ without: ['mdui:Logo'] })],
});
