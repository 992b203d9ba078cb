import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { oneContactPerType } from './one-per-type';

testRule(oneContactPerType, {
  passes: [idp()],
  fails: [
    {
      entity: idp({ replace: ['"support"', '"technical"'] }),
      at: 'md:ContactPerson',
      message: /second technical/,
      safe: false,
    },
  ],
  doesNotApply: [idp({ without: ['md:ContactPerson'] })],
});
