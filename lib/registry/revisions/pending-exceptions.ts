import { hasKey } from '@/lib/compliance/model/identity';
import type { Assessment } from './assess';
import type { Submission } from './submission';

/**
 * What the reviewer must grant or refuse: the exceptions that were asked for, and what a probe or a test sign-in has
 * shown since the submission, which the registrant could not explain in the form.
 */
export function pendingExceptions({ exceptions }: Submission, { errors }: Assessment): Submission['exceptions'] {
  const later = errors.filter((error) => error.evidence && !exceptions.some(({ key }) => hasKey(error, key)));
  // An explanation is needless once the server has been fixed.
  const needed = exceptions.filter(({ key, evidence }) => !evidence || errors.some((error) => hasKey(error, key)));
  return [
    ...needed,
    ...later.map(({ key, fault, requirement, message }) => ({ key, fault, requirement, message, reason: '' })),
  ];
}
