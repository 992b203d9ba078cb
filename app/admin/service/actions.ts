'use server';

import { changeDetails } from '@/lib/registry/service/change-details';
import { detailsInput } from '@/lib/registry/service/details';
import { action } from '@/lib/web/action';

export const changeServiceAction = action(detailsInput, changeDetails);
