import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { squareLogo } from './square';

const sized = (width, height) => idp({ replace: ['width="300" height="300"', `width="${width}" height="${height}"`] });

testRule(squareLogo({ side: 100 }), {
  passes: [sized(100, 100), sized(160, 120)],
  fails: [
    { entity: sized(99, 100), at: 'mdui:Logo', message: /99×100/ },
    { entity: sized(161, 120), at: 'mdui:Logo', message: /161×120/ },
  ],
  doesNotApply: [idp({ without: ['mdui:Logo'] })],
});
