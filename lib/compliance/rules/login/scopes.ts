import { scopeMatcher } from '@/lib/metadata/entity/scope-matcher';
import { attributeLabel } from '../../evidence/attribute-label';
import { assertionRule, failed, passed } from '../../evidence/login-rule';
import { testedScopes } from '../../evidence/tested';

export const assertsOwnScopes = assertionRule(
  {
    id: 'login/scopes',
    example: {
      passes: 'The scope is example.org, and a test sign-in brings jo@example.org.',
      fails: 'The scope is example.org, and a test sign-in brings jo@students.example.org.',
    },
  },
  ({ attributes, at }, setting) => {
    const { matches, incomplete } = scopeMatcher(testedScopes(setting.entity));
    const advice = incomplete
      ? 'The portal cannot run every regular expression among the scopes. List the domain itself.'
      : 'Services will discard the value. Add the scope, or stop asserting it.';
    return attributes.flatMap(({ name, scopes = [] }) => {
      const label = attributeLabel(name, setting.attributes);
      return scopes.map((scope) => {
        if (scope === null)
          return failed(label, `A value of ${label} does not end in one @ and a domain of yours. Mend its form.`, at);
        return matches(scope)
          ? passed(label, `${label} is in the scope ${scope}.`, at)
          : failed(label, `${label} came with the scope ${scope}, which the metadata does not list. ${advice}`, at);
      });
    });
  },
);
