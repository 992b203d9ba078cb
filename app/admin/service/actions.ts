'use server';

import { changeDetails } from '@/lib/registry/service-provider/change-details';
import { detailsInput } from '@/lib/registry/service-provider/details';
import { action } from '@/lib/web/action';

export const changeServiceAction = action(detailsInput, changeDetails);
