import { certificateRule } from './certificate-rule';

export const validOverOneYear = certificateRule('certificate/validity', ({ notBefore, notAfter }) => {
  const yearLater = new Date(notBefore);
  yearLater.setUTCFullYear(yearLater.getUTCFullYear() + 1);
  // The period includes the second of notAfter, so one that ends on the anniversary exceeds a year.
  return (
    new Date(notAfter) < yearLater &&
    `This certificate runs from ${notBefore.slice(0, 10)} to ${notAfter.slice(0, 10)}. Make one that is valid for more than a year.`
  );
});
