'use server';

import { addDocument, addDocumentInput } from '@/lib/registry/uploads/add-document';
import { removeDocument, removeDocumentInput } from '@/lib/registry/uploads/remove-document';
import { action } from '@/lib/web/action';

export const addDocumentAction = action(addDocumentInput, addDocument);
export const removeDocumentAction = action(removeDocumentInput, removeDocument);
