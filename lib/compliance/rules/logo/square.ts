import { valueOf } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule } from '../../rule';
import { logos } from './logos';

export function squareLogo(side: number): Rule {
  return defineRule({
    id: 'logo/square',
    subjects: (entity) => logos(entity).slice(0, 1),
    *check(first, { entity }) {
      const sizes = logos(entity).map((logo) => ['width', 'height'].map((name) => Number(valueOf(logo, name))));
      if (sizes.some((size) => Math.min(...size) >= side && Math.max(...size) * 3 <= Math.min(...size) * 4)) return;
      const given = sizes.map((size) => size.join('×')).join(', ');
      yield problem(
        first,
        given,
        `The logos measure ${given}. Add one that is close to square, and at least ${side}×${side}.`,
      );
    },
  });
}
