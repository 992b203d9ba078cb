'use client';

import { Check, Copy } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from './button';

export function CopyBlock({ label, text }: { label: string; text: string }): ReactNode {
  const [copied, setCopied] = useState<string>();
  const block = useRef<HTMLPreElement>(null);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // Over plain HTTP there is no clipboard. Selected, the text is one key press from copied.
      if (block.current) getSelection()?.selectAllChildren(block.current);
    }
  }

  return (
    <div className="space-y-2">
      <Button small onClick={() => void copy()}>
        {copied === text ? <Check aria-hidden /> : <Copy aria-hidden />}
        {copied === text ? 'Copied' : `Copy ${label}`}
      </Button>
      <pre ref={block} className="code-block">
        {text}
      </pre>
    </div>
  );
}
