import { defineRule, problem, type Rule } from '../../rule';
import { logos } from './logos';

export function lightLogos(kilobytes: number): Rule {
  return defineRule({
    id: 'logo/weight',
    subjects: logos,
    *check(logo) {
      const weight = Math.floor(
        ((/^\s*data:[^,]*base64,([^]*)/i.exec(logo.text)?.[1]?.replace(/[\s=]/g, '').length ?? 0) * 0.75) / 1024,
      );
      if (weight >= kilobytes)
        yield problem(logo, `${weight} KB`, `This logo takes ${weight} KB. Compress it to under ${kilobytes}.`);
    },
  });
}
