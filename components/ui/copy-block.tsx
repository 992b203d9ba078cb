'use client';

import { Check, Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from './button';

export function CopyBlock({ label, text }: { label: string; text: string }): ReactNode {
  const [copied, setCopied] = useState<string>();
  return (
    <div className="space-y-2">
      <pre className="code-block">{text}</pre>
      <Button small onClick={() => void navigator.clipboard?.writeText(text).then(() => setCopied(text))}>
        {copied === text ? <Check aria-hidden /> : <Copy aria-hidden />}
        {copied === text ? 'Copied' : `Copy ${label}`}
      </Button>
    </div>
  );
}
