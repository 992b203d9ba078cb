import { idp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { nothingUnpublished } from './unpublished';

testRule(nothingUnpublished, {
  passes: [idp()],
  fails: [
    { entity: idp({ replace: ['errorURL=', 'ID="a" errorURL='] }), at: 'ID', message: /not be published/ },
    { entity: idp({ extensions: `<!-- a -->` }), at: 'md:EntityDescriptor', message: /Comments/ },
  ],
});
