'use server';

import { blockKey, blockKeyInput, unblockKey, unblockKeyInput } from '@/lib/registry/keys/block-list';
import { action } from '@/lib/web/action';

export const blockKeyAction = action(blockKeyInput, blockKey);
export const unblockKeyAction = action(unblockKeyInput, unblockKey);
