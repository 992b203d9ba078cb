import { z } from 'zod';
import { because } from '../../model/cause';
import { assertionRule, failed, passed } from '../../evidence/login-rule';
import { configurable } from '../../model/rule';

/** `onlyIfNew` has the friendly names of those that an identity provider need not release once it is registered. */
export const releasesMinimum = configurable(z.object({ onlyIfNew: z.array(z.string()) }), ({ onlyIfNew }) =>
  assertionRule(
    {
      id: 'login/minimum-attributes',
      example: { passes: 'A test sign-in brings each minimum attribute.', fails: 'A test sign-in brings no mail.' },
    },
    (seen, { attributes, registry }) => {
      const came = (name: string): boolean => seen.attributes.some((one) => one.name === name && one.count > 0);
      const needed = attributes.filter(
        ({ minimum, friendlyName }) => minimum && !(registry?.registered && onlyIfNew.includes(friendlyName)),
      );
      const missing = needed.filter(({ name }) => !came(name));
      if (needed.length > 0 && missing.length === 0)
        return [passed('attributes', 'All the minimum attributes came.', seen.at)];
      return missing.map(({ name, friendlyName }) => {
        const cause = came(friendlyName)
          ? because('attribute-short-name', { name })
          : because('attribute-not-released', { name });
        return failed(friendlyName, cause, seen.at);
      });
    },
  ),
);
