import { claimedCategories } from '@/lib/metadata/categories';
import type { Category, DocumentKind, FormField, Proof } from '../paperwork';
import { isTrue, scopesOf } from '@/lib/metadata/parts';
import { defineRule, problem, type Rule, wholeEntity } from '../rule';

export function attested(requirement: string, text: string): Rule {
  return defineRule({
    id: 'form/attested',
    needs: 'form',
    subjects: wholeEntity,
    *check(root, { form }) {
      if (!form?.attested.includes(requirement)) yield problem(root, null, `Confirm: ${text}`, { mendIn: 'form' });
    },
  });
}

export function answered({ id, label, type, choices }: FormField): Rule {
  return defineRule({
    id: 'form/answered',
    needs: 'form',
    subjects: wholeEntity,
    *check(root, { form, entity }) {
      const answer = form?.answers[id]?.trim() ?? '';
      const allowed =
        type === 'scope'
          ? scopesOf(entity)
              .filter((scope) => !isTrue(scope, 'regexp'))
              .map(({ text }) => text)
          : choices?.map(({ value }) => value);
      if (!answer) yield problem(root, null, `Fill in "${label}".`, { mendIn: 'form' });
      else if (allowed?.length && !allowed.includes(answer))
        yield problem(root, answer, `"${label}" is ${answer}. Choose one of those that are offered.`, {
          mendIn: 'form',
        });
    },
  });
}

export function provesName(proofs: Proof[]): Rule {
  return defineRule({
    id: 'organisation/proof',
    needs: 'organisation',
    subjects: wholeEntity,
    *check(root, { organisation }) {
      const proof = proofs.find(({ id }) => id === organisation?.proofKind);
      if (!proof)
        yield problem(root, null, 'Choose how your organisation proves its legal name.', { mendIn: 'organisation' });
      else if (proof.document && !organisation?.documents.includes(proof.document))
        yield problem(root, null, `Upload your proof of legal name: ${proof.label}.`, { mendIn: 'organisation' });
    },
  });
}

export function onFile({ id, label }: DocumentKind): Rule {
  return defineRule({
    id: 'organisation/document',
    needs: 'organisation',
    subjects: wholeEntity,
    *check(root, { organisation }) {
      if (!organisation?.documents.includes(id))
        yield problem(root, null, `Upload this document: ${label}.`, { mendIn: 'organisation' });
    },
  });
}

/** The form decides where there is one, and otherwise the metadata. A claim needs its document. */
export function claims({ uri, label, document }: Category): Rule {
  return defineRule({
    id: 'category/claimed',
    subjects: wholeEntity,
    *check(root, { form }) {
      if (!(form?.categories ?? claimedCategories(root).map((claim) => claim.uri)).includes(uri)) {
        yield problem(root, null, `Consider whether you can attest ${label}. The request form offers it.`, {
          mendIn: 'form',
        });
      } else if (form && !form.documents.some(({ kind }) => kind === document)) {
        yield problem(root, uri, `Upload the signed statement that goes with ${label}.`, {
          mendIn: 'form',
          severity: 'error',
        });
      }
    },
  });
}
