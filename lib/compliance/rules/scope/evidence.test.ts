import { sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { scopeEvidence } from './evidence';

testRule(scopeEvidence({ id: 'letter' }), {
  passes: [
    { form: { scopeEvidence: { 'example.ac.za': 'registrant' }, documents: [] } },
    {
      form: { scopeEvidence: { 'example.ac.za': 'letter' }, documents: [{ kind: 'letter', subject: 'example.ac.za' }] },
    },
  ],
  fails: [
    { form: { scopeEvidence: { 'example.ac.za': undefined }, documents: [] }, at: 'shibmd:Scope', message: /Say why/ },
    {
      form: { scopeEvidence: { 'example.ac.za': 'letter' }, documents: [{ kind: 'letter', subject: 'ac.za' }] },
      at: 'shibmd:Scope',
      message: /Upload/,
    },
  ],
  doesNotApply: [sp()],
});
