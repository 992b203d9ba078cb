'use server';

import { allowShrinkage, allowShrinkageInput } from '@/lib/publishing/hold/hold';
import { action } from '@/lib/web/action';

export const allowShrinkageAction = action(allowShrinkageInput, allowShrinkage);
