'use client';

import { type ReactNode, useState } from 'react';
import { TextArea } from '@/components/ui/field';
import { FileButton } from '@/components/ui/file-button';

/** PEM as it is, and DER in base64. */
export async function readCertificateFile(file: File): Promise<string> {
  // Far more than a certificate needs, and little enough for a text box.
  const bytes = new Uint8Array(await file.slice(0, 50_000).arrayBuffer());
  return bytes[0] === 0x30 ? btoa(String.fromCharCode(...bytes)) : new TextDecoder().decode(bytes);
}

/** A certificate, pasted or from a file in PEM or DER. */
export function PemField({ name, label }: { name: string; label: string }): ReactNode {
  const [pem, setPem] = useState('');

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
      <FileButton small onFile={(file) => void (file && readCertificateFile(file).then(setPem))}>
        Choose the certificate file
      </FileButton>
    </div>
  );
}
