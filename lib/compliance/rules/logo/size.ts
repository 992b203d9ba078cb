import { z } from 'zod';
import { because } from '../../model/cause';
import { addLogo } from '../../fixes/add-localised';
import { configurable, defineRule, problem } from '../../model/rule';
import { declaredSize, exampleLogo, logos } from './logos';

export const logoOfSize = configurable(
  z.object({ width: z.int().min(1), height: z.int().min(1) }),
  ({ width, height }) =>
    defineRule({
      id: 'logo/size',
      example: { passes: exampleLogo(width, height), fails: exampleLogo(2 * width, 2 * height) },
      subjects: (entity) => logos(entity).slice(0, 1),
      *check(first, setting) {
        const sizes = logos(setting.entity).map((logo) => declaredSize(logo).join('×'));
        if (sizes.includes(`${width}×${height}`)) return;
        const cause = because('logo-size-missing', { width, height });
        yield problem(first, sizes.join(', '), cause, { fix: addLogo(first, setting) });
      },
    }),
);
