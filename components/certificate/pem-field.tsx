'use client';

import { type ReactNode, useState } from 'react';
import { TextArea } from '@/components/ui/field';
import { FileButton } from '@/components/ui/file-button';

/** A certificate, pasted or from a file in PEM or DER. */
export function PemField({ name, label }: { name: string; label: string }): ReactNode {
  const [pem, setPem] = useState('');
  async function read(file: File | undefined): Promise<void> {
    if (!file) return;
    const bytes = new Uint8Array(await file.slice(0, 50_000).arrayBuffer());
    setPem(bytes[0] === 0x30 ? btoa(String.fromCharCode(...bytes)) : new TextDecoder().decode(bytes));
  }
  return (
    <div className="space-y-2">
      <TextArea
        name={name}
        label={label}
        help="From BEGIN CERTIFICATE to END CERTIFICATE. Never the private key."
        rows={5}
        spellCheck={false}
        value={pem}
        onChange={({ target }) => setPem(target.value)}
      />
      <FileButton small onFile={(file) => void read(file)}>
        Choose the certificate file
      </FileButton>
    </div>
  );
}
