import type { ReactNode } from 'react';
import { Callout } from '@/components/ui/callout';
import { Link } from '@/components/ui/link';
import { counted } from '@/lib/text/plurals';
import type { PolicyPreview } from '@/lib/registry/policy/preview-policy';

function verdict({ registered, failing }: PolicyPreview): string {
  if (failing === 0) return 'No registered entity would newly fail';
  return `${failing} of ${counted(registered, 'registered entity', 'registered entities')} would newly fail`;
}

export function PolicyImpact({ preview }: { preview: PolicyPreview }): ReactNode {
  const { failing, lackingPapers, entities } = preview;
  return (
    <>
      <Callout tone={failing > 0 ? 'warn' : 'good'} role="status" title={verdict(preview)}>
        {lackingPapers > 0 && (
          <p>
            {lackingPapers === 1 ? 'One entity' : `${lackingPapers} entities`} would pass on the metadata, but lack an
            answer, a document or an attestation.
          </p>
        )}
        <p>Every registered entity stays in the feeds. Open requests are decided under the new profile.</p>
      </Callout>
      {failing > 0 && (
        <ul className="divide-y text-sm">
          {entities.map(({ key, name, entityID, errors }) => (
            <li key={key} className="py-2">
              <Link href={`/entities/${key}`} className="link inline-block min-h-6 py-0.5 wrap-anywhere">
                {name || entityID}
              </Link>
              <details>
                <summary className="min-h-6 py-0.5 text-muted">
                  {[...new Set(errors.map(({ requirement }) => requirement))].join(', ')}
                </summary>
                {errors.map(({ requirement, message }, index) => (
                  <p key={index} className="mt-1 wrap-anywhere">
                    {requirement}: {message}
                  </p>
                ))}
              </details>
            </li>
          ))}
          {failing > entities.length && <li className="py-2 text-muted">And {failing - entities.length} more.</li>}
        </ul>
      )}
    </>
  );
}
