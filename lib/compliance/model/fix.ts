import type { TextEditor } from '@/lib/metadata/edit/text-editor';
import { collapse, type XmlAttribute, type XmlElement } from '@/lib/metadata/xml/tree';
import type { FixField, FixValues } from './fields';

/** What a finding says of its fix, as plain JSON. */
export interface FixOffer {
  label: string;
  /** A safe fix cannot change how the entity works, so "Fix all" applies it. */
  safe?: boolean;
  /** What the person must supply. */
  fields?: FixField[];
}

export interface Fix extends FixOffer {
  apply(editor: TextEditor, values: FixValues): void;
}

type Node = XmlElement | XmlAttribute;

export function removal(node: Node, label: string, safe: boolean): Fix {
  return {
    label,
    safe,
    apply(editor) {
      editor.remove(node);
    },
  };
}

export function rewrite(node: Node, value: string, label: string, safe: boolean): Fix {
  return {
    label,
    safe,
    apply(editor) {
      editor.setValue(node, value);
    },
  };
}

export function textOf(node: Node): string {
  return 'text' in node ? node.text : node.value;
}

/** Undefined where there is nothing to trim, or nothing would be left. */
export function trimming(node: Node): Fix | undefined {
  const trimmed = textOf(node).trim();
  if (!trimmed || trimmed === textOf(node)) return undefined;
  // To a consumer, a no-break space is part of the value. Rewriting an element would drop its children.
  const safe = collapse(trimmed) === collapse(textOf(node)) && !('children' in node && node.children.length > 0);
  return rewrite(node, trimmed, 'Remove the spaces around it', safe);
}

/** Asks for another value, starting from the present one. */
export function retyping(node: Node, label: string, field: Pick<FixField, 'type' | 'maxLength'>): Fix {
  return {
    label,
    fields: [{ name: 'value', label: node.localName, value: collapse(textOf(node)), ...field }],
    apply(editor, { value = '' }) {
      editor.setValue(node, field.type === 'email' ? `mailto:${value}` : value);
    },
  };
}
