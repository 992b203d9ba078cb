import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { answered } from './answered';

testRule(answered({ id: 'home', label: 'Home', type: 'scope' }), {
  passes: [
    { form: { answers: { home: 'example.ac.za' } } },
    { entity: idp({ scope: 'example.ac.za\n' }), form: { answers: { home: 'example.ac.za' } } },
  ],
  fails: [
    { form: { answers: { home: ' ' } }, at: 'md:EntityDescriptor', message: /Fill in "Home"/ },
    { form: { answers: { home: 'example.org' } }, at: 'md:EntityDescriptor', message: /Choose one/ },
  ],
});
