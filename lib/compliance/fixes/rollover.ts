import { element, type NewElement } from '@/lib/metadata/edit/new-element';
import { TextEditor } from '@/lib/metadata/edit/text-editor';
import type { Entity, EntityKey } from '@/lib/metadata/entity/entity';
import { keysOf } from '@/lib/metadata/entity/parts';
import { keyId } from '@/lib/metadata/entity/summary';
import { childrenAt, descendants, valueOf, type XmlElement } from '@/lib/metadata/xml/tree';
import type { Setting } from '../model/rule';
import { keyDescriptor } from './add-certificate';
import type { Fix } from '../model/fix';

function descriptorsOf(entity: Entity, id: string): XmlElement[] {
  return descendants(entity.root, 'md:KeyDescriptor').filter((one) => keysOf(entity, one).map(keyId).includes(id));
}

function copyOf({ name, attributes, children, text }: XmlElement): NewElement {
  const pairs = Object.fromEntries(attributes.map((one) => [one.name, one.value]));
  return element(name, pairs, children.length > 0 ? children.map(copyOf) : text);
}

/** Adds a certificate wherever the old one is, for the same use. The old one stays first, and so stays in use. */
export function withSuccessor(text: string, entity: Entity, oldId: string, base64: string): string {
  const editor = new TextEditor(text);
  for (const old of descriptorsOf(entity, oldId)) {
    const { name, attributes, content } = keyDescriptor(base64, valueOf(old, 'use'));
    const methods = childrenAt(old, 'md:EncryptionMethod').map(copyOf);
    editor.insert(old.parent ?? old, [], [element(name, attributes, [...(content as NewElement[]), ...methods])]);
  }
  return editor.result();
}

function removeKey(editor: TextEditor, entity: Entity, id: string): void {
  for (const descriptor of descriptorsOf(entity, id)) {
    const keys = keysOf(entity, descriptor);
    const leaving = keys.filter((key) => keyId(key) === id);
    // A bare value of the same key goes with its certificate.
    if (keys.every((key) => key.keyFingerprint === leaving[0]?.keyFingerprint)) editor.remove(descriptor);
    else for (const { element: own } of leaving) editor.remove(own.parent?.children.length === 1 ? own.parent : own);
  }
}

export function withoutKey(text: string, entity: Entity, id: string): string {
  const editor = new TextEditor(text);
  removeKey(editor, entity, id);
  return editor.result();
}

/** Undefined where no other key, neither expired nor blocked, is there for all its uses. */
export function keyRemoval({ entity, now, registry }: Setting, key: EntityKey): Fix | undefined {
  const isSound = ({ certificate, keyFingerprint }: EntityKey): boolean =>
    (!certificate || new Date(certificate.notAfter) >= now) && !registry?.blockedKeys.includes(keyFingerprint);
  const others = entity.keys.filter((other) => keyId(other) !== keyId(key) && isSound(other));
  if (!key.uses.every((use) => others.some(({ uses }) => uses.includes(use)))) return undefined;
  return { label: 'Remove this certificate', apply: (editor) => removeKey(editor, entity, keyId(key)) };
}
