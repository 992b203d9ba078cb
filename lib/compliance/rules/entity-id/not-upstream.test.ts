import { testRule } from '@/test/metadata/test-rule';
import { entityIdNotUpstream } from './not-upstream';

testRule(entityIdNotUpstream, {
  passes: [{ registry: { registered: false } }, { registry: { upstream: 'eduGAIN', registered: true } }],
  fails: [{ registry: { upstream: 'eduGAIN' }, at: 'md:EntityDescriptor', message: /upstream feed eduGAIN/ }],
});
