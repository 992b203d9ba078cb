import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { requestsAttributes } from './requested-attributes';

testRule(requestsAttributes('none'), {
  passes: [sp()],
  fails: [
    {
      entity: sp({ without: ['md:AttributeConsumingService'] }),
      at: 'md:SPSSODescriptor',
      message: /RequestedAttribute/,
    },
  ],
  doesNotApply: [idp(), { entity: sp(), form: { answers: { none: 'yes' } } }],
});
