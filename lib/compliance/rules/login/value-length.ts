import { z } from 'zod';
import { because } from '../../model/cause';
import { attributeLabel } from '../../evidence/attribute-label';
import { assertionRule, failed, passed } from '../../evidence/login-rule';
import { configurable } from '../../model/rule';

export const shortValues = configurable(z.object({ characters: z.int().positive() }), ({ characters }) =>
  assertionRule(
    {
      id: 'login/value-length',
      example: {
        passes: `The longest value in a test sign-in has ${characters} characters.`,
        fails: `An entitlement has ${characters + 1} characters.`,
      },
    },
    ({ attributes, at }, setting) => {
      const long = attributes.filter(({ longest }) => longest > characters);
      if (long.length === 0) return [passed('attributes', `No value has over ${characters} characters.`, at)];
      return long
        .map(({ name }) => attributeLabel(name, setting.attributes))
        .map((label) => failed(label, because('attribute-value-too-long', { characters }), at));
    },
  ),
);
