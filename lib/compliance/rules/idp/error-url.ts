import { rolesOf, tokenOf } from '@/lib/metadata/entity/parts';
import { defineRule, problem } from '../../model/rule';

export const hasErrorUrl = defineRule({
  id: 'idp/error-url',
  example: { passes: '<md:IDPSSODescriptor errorURL="https://www.example.org/help">', fails: 'There is no errorURL.' },
  subjects: (entity) => rolesOf(entity, 'idp'),
  *check(role) {
    if (tokenOf(role, 'errorURL')) return;
    yield problem(role, null, 'error-url-missing', {
      fix: {
        label: 'Add the error page',
        fields: [{ name: 'url', label: 'Address of the page', type: 'url' }],
        apply(editor, { url = '' }) {
          editor.setAttribute(role, 'errorURL', url);
        },
      },
    });
  },
});
