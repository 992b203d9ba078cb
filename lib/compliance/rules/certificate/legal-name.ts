import { oids } from '@/lib/metadata/certificates/certificate-details';
import { collapse } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { certificateRule, subjectParts } from './certificate-rule';

export const namesLegalName = certificateRule(
  {
    id: 'certificate/legal-name',
    only: 'issued',
    needs: 'organisation',
    example: { passes: 'O is the legal name.', fails: 'O is the name of a hosting company.' },
  },
  (key, { organisation }) => {
    const names = subjectParts(key, oids.organisation).map(({ value }) => collapse(value).normalize());
    return (
      names.length > 0 &&
      !names.includes(organisation?.legalName ?? '') &&
      because('subject-not-legal-name', { names, legalName: organisation?.legalName ?? '' })
    );
  },
);
