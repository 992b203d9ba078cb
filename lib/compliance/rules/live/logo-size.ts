import type { XmlElement } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { failed, liveRule, passed } from '../../evidence/live-rule';
import { linkedLogos } from '../../evidence/probe-targets';
import { declaredSize, giveTrueSize } from '../logo/logos';

export const linkedLogosHaveTrueSize = liveRule({
  id: 'live/logo-size',
  example: { passes: 'A logo that is declared as 300×300 is that.', fails: 'It is 80×60, or no image.' },
  kind: 'logo',
  targets: linkedLogos,
  judge(image, { address, node }) {
    const logo = node as XmlElement;
    const [real, declared] = [`${image.width}×${image.height}`, declaredSize(logo).join('×')];
    // An SVG image has no fixed size.
    if (real === declared || image.mediaType === 'image/svg+xml')
      return passed(`${address} is ${image.mediaType}, ${real}.`);
    return failed(because('linked-logo-size', { real, declared }), { fix: giveTrueSize(logo, image) });
  },
});
