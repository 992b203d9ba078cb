import type { Assessment } from './assess';
import type { Submission } from './submission';

/**
 * What the reviewer must grant or refuse: the exceptions that were asked for, and what a probe or a test sign-in has
 * shown since the submission, which the registrant could not explain in the form.
 */
export function pendingExceptions({ exceptions }: Submission, { errors }: Assessment): Submission['exceptions'] {
  const later = errors.filter(({ key, evidence }) => evidence && !exceptions.some((asked) => asked.key === key));
  // An explanation is needless once the server has been mended.
  const needed = exceptions.filter(({ key, evidence }) => !evidence || errors.some((error) => error.key === key));
  return [...needed, ...later.map(({ key, requirement, message }) => ({ key, requirement, message, reason: '' }))];
}
