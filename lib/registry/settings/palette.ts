type Rgb = number[];

const toRgb = (hex: string): Rgb => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
const toHex = (rgb: Rgb): string => `#${rgb.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
const mix = (from: Rgb, to: Rgb, share: number): Rgb =>
  from.map((part, index) => Math.round(part + ((to[index] ?? 0) - part) * share));

/** As WCAG 2.2 defines it. */
function contrast(...colours: [Rgb, Rgb]): number {
  const lights = colours.map((rgb) => {
    const [r = 0, g = 0, b = 0] = rgb
      .map((part) => part / 255)
      .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  });
  return Math.max(...lights) / Math.min(...lights);
}

/** 7:1 on the surface leaves 4.5:1 on each tinted background too. */
function accentOn(surface: string, ink: string, colour: string): string {
  let accent = toRgb(colour);
  for (let share = 0; contrast(accent, toRgb(surface)) < 7; share += 0.02)
    accent = mix(toRgb(colour), toRgb(ink), share);
  return `:root:root{--accent:${toHex(accent)};--accent-soft:${toHex(mix(toRgb(surface), accent, 0.1))}}`;
}

/** The federation's colour as CSS, made darker or lighter until text in it can be read. */
export function paletteCss(colour: string): string {
  const dark = accentOn('#161d28', '#ffffff', colour);
  return `${accentOn('#ffffff', '#000000', colour)}@media screen and (prefers-color-scheme:dark){${dark}}`;
}
