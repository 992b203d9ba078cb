import { element } from '@/lib/metadata/edit/new-element';
import { rolesOf } from '@/lib/metadata/entity/parts';
import { childrenAt, perElement } from '@/lib/metadata/xml/tree';
import { defineRule, problem } from '../../model/rule';
import { exampleScope } from './usable';

const help = 'What follows the @ in your user names.';
const holdsScope = perElement((owner) => childrenAt(owner, 'md:Extensions', 'shibmd:Scope').length > 0);

export const hasScope = defineRule({
  id: 'scope/present',
  example: { passes: exampleScope('example.org'), fails: 'There is no Scope.' },
  subjects: (entity) => rolesOf(entity, 'idp'),
  *check(role, { entity }) {
    if ([role, entity.root].some(holdsScope)) return;
    yield problem(role, null, 'scope-missing', {
      fix: {
        label: 'Add a scope',
        fields: [
          { name: 'first', label: 'Domain', type: 'domain', help },
          { name: 'second', label: 'Another domain', type: 'domain', optional: true },
        ],
        apply(editor, values) {
          const domains = [...new Set(Object.values(values))];
          const scopes = domains.map((domain) => element('shibmd:Scope', { regexp: 'false' }, domain));
          editor.insert(role, ['md:Extensions'], scopes);
        },
      },
    });
  },
});
