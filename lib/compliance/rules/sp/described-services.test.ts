import { fedvisSp, idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { describedServices } from './described-services';

testRule(describedServices, {
  passes: [fedvisSp()],
  fails: [
    {
      entity: fedvisSp({ without: ['md:ServiceDescription'] }),
      at: 'md:AttributeConsumingService',
      message: /Add ServiceDescription/,
    },
  ],
  doesNotApply: [idp()],
});
