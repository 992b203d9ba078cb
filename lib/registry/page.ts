import { z } from 'zod';

export const pageSize = 50;

export interface Page<Item> {
  items: Item[];
  total: number;
}

/** Pages count from 1. */
export function pageRange(page: number): { skip: number; take: number } {
  return { skip: (page - 1) * pageSize, take: pageSize };
}

export const pageNumber = z.coerce.number().int().min(1).max(1_000_000).default(1);
