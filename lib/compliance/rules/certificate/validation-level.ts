import { certificateRule } from './certificate-rule';

/** The CA/Browser Forum's policy identifiers. */
const [domainValidated, organisationValidated, extendedValidation] = [
  '2.23.140.1.2.1',
  '2.23.140.1.2.2',
  '2.23.140.1.1',
];

export const organisationValidatedOrBetter = certificateRule(
  {
    id: 'certificate/validation-level',
    only: 'issued',
    example: { passes: `It has the policy ${organisationValidated}.`, fails: `It has the policy ${domainValidated}.` },
  },
  ({ details, certificate: { issuer } }) => {
    const { policies } = details();
    if (policies.includes(domainValidated))
      return 'This certificate is only domain-validated. Get an organisation-validated one, or make a self-signed one.';
    return (
      !policies.some((policy) => policy === organisationValidated || policy === extendedValidation) && {
        message: `This certificate from ${issuer} does not say how it was validated. A reviewer will judge it.`,
        severity: 'notice',
      }
    );
  },
);
