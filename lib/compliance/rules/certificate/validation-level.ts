import { because } from '../../model/cause';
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
    if (policies.includes(domainValidated)) return 'certificate-domain-validated';
    return (
      !policies.some((policy) => policy === organisationValidated || policy === extendedValidation) && {
        cause: because('certificate-validation-unknown', { issuer }),
        severity: 'notice',
      }
    );
  },
);
