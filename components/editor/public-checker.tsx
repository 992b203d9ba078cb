'use client';

import { type ReactNode, useState } from 'react';
import { MetadataWorkbench } from './metadata-workbench';
import { useCheck } from './use-check';

export function PublicChecker({ profile }: { profile: string }): ReactNode {
  const [text, setText] = useState('');
  return <MetadataWorkbench text={text} profile={profile} check={useCheck(text, profile)} onChange={setText} />;
}
