import { z } from 'zod';

export const nowOption = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], '--now is a time such as 2027-01-15T00:00:00Z.')
  .optional();
