import { z } from 'zod';
import { because } from '../../model/cause';
import { addLogo } from '../../fixes/add-localised';
import { configurable, defineRule, problem } from '../../model/rule';
import { declaredSize, exampleLogo, logos } from './logos';

export const squareLogo = configurable(z.object({ side: z.int().min(2) }), ({ side }) =>
  defineRule({
    id: 'logo/square',
    example: { passes: exampleLogo(side, side), fails: exampleLogo(2 * side, side) },
    subjects: (entity) => logos(entity).slice(0, 1),
    *check(first, setting) {
      const sizes = logos(setting.entity).map(declaredSize);
      if (sizes.some((size) => Math.min(...size) >= side && Math.max(...size) * 3 <= Math.min(...size) * 4)) return;
      const given = sizes.map((size) => size.join('×')).join(', ');
      const cause = because('logo-not-square', { side });
      yield problem(first, given, cause, { fix: addLogo(first, setting) });
    },
  }),
);
