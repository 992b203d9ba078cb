import { idp, sp } from '@/test/metadata/builders';
import { testRule } from '@/test/metadata/test-rule';
import { uiInfoHas } from './present';

testRule(uiInfoHas({ idp: ['DisplayName', 'Logo'], sp: [] }), {
  passes: [idp({ without: ['mdui:Description'] })],
  fails: [
    { entity: idp({ without: ['mdui:Logo'] }), at: 'mdui:UIInfo', message: /Add Logo/ },
    { entity: idp({ without: ['mdui:UIInfo'] }), at: 'md:IDPSSODescriptor', message: /Add an mdui:UIInfo/ },
  ],
  doesNotApply: [sp()],
});
