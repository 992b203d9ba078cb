'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { Choice, ChoiceGroup } from '@/components/ui/field';
import type { Proof } from '@/lib/compliance/model/paperwork';
import { type Action, call } from '@/lib/web/action-result';

interface ProofChoiceProps {
  organisationId: string;
  proofs: Proof[];
  chosen: string | null;
  action: Action;
}

/** A choice is stored at once, like the document that goes with it. */
export function ProofChoice({ organisationId, proofs, chosen, action }: ProofChoiceProps): ReactNode {
  const router = useRouter();
  const [shown, show] = useState(chosen);
  const [error, setError] = useState<string>();

  async function choose(proofKind: string): Promise<void> {
    show(proofKind);
    const result = await call(action, { organisationId, proofKind });
    setError(result.ok ? undefined : result.message);
    if (result.ok) router.refresh();
    else show(chosen);
  }

  return (
    <ChoiceGroup name="proofKind" label="How do you prove your legal name?" error={error}>
      {proofs.map(({ id, label }) => (
        <Choice
          key={id}
          type="radio"
          name="proofKind"
          label={label}
          checked={shown === id}
          onChange={() => void choose(id)}
        />
      ))}
    </ChoiceGroup>
  );
}
