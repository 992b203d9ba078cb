import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { shortDescription } from './description-length';

testRule(shortDescription({ characters: 140 }), {
  passes: [idp({ replace: [/Sign-in for[^<]*/, `  ${'🎓'.repeat(140)}\n`] })],
  fails: [
    {
      entity: idp({ replace: [/Sign-in for[^<]*/, 'a'.repeat(141)] }),
      at: 'mdui:Description',
      message: /141 characters/,
    },
  ],
  doesNotApply: [idp({ without: ['mdui:Description'] })],
});
