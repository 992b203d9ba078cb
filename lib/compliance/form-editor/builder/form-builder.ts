import { FedregError } from '@/lib/errors';
import type { TextEditor } from '@/lib/metadata/edit/text-editor';
import type { Entity } from '@/lib/metadata/entity/entity';
import { tokenOf } from '@/lib/metadata/entity/parts';
import { contentModel } from '@/lib/metadata/schema/model';
import { attribute, childrenAt, type XmlElement } from '@/lib/metadata/xml/tree';
import type { CheckContext, Conventions } from '../../model/context';
import type { FixValues } from '../../model/fields';
import type { Action, Field, FormState, Group, Input, Item } from './view';

/** An edit that must not be made. The message says what to do instead. */
export class EditRefused extends FedregError {
  constructor(message: string, options?: ErrorOptions) {
    super('edit-refused', message, options);
  }
}

export type FormSetting = Conventions & Pick<CheckContext, 'organisation'>;
export type FieldLook = Omit<Input, 'name' | 'value'>;
type GroupLook = Omit<Group, 'kind' | 'id' | 'items' | 'removal'>;

/** These containers are removed with their last child. */
const wrappers = ['md:Extensions', 'mdui:UIInfo'];

function isLastRequired({ name, parent }: XmlElement, going: XmlElement[]): boolean {
  const slots = parent && contentModel[parent.name]?.children?.split(' ');
  return Boolean(slots?.includes(`${name}+`) && parent && childrenAt(parent, name).every((one) => going.includes(one)));
}

function withEmptiedWrappers(going: XmlElement[]): XmlElement[] {
  const emptied = going.find(
    ({ parent }) => parent && wrappers.includes(parent.name) && parent.children.every((one) => going.includes(one)),
  )?.parent;
  return emptied ? withEmptiedWrappers([emptied, ...going.filter(({ parent }) => parent !== emptied)]) : going;
}

/** Makes the items of the form for one text, and remembers what each of them does to that text. */
export class FormBuilder {
  readonly controls = new Map<string, { item: Field | Action; apply: (values: FixValues) => void }>();
  /** Each element that the form shows or shows a part of, with its id. */
  readonly shown = new Map<XmlElement, string>();

  /** An edit changes `state`. */
  constructor(
    readonly entity: Entity,
    readonly conventions: FormSetting,
    readonly editor: TextEditor,
    readonly state: FormState,
  ) {}

  /** Gives the element's id. */
  show(element: XmlElement): string {
    const { name } = element;
    // The root may have an EntitiesDescriptor above it, which is no part of the form.
    const parent = element === this.entity.root ? undefined : element.parent;
    const id =
      this.shown.get(element) ?? (parent ? this.idAt(parent, name, childrenAt(parent, name).indexOf(element)) : '');
    this.shown.set(element, id);
    return id;
  }

  /** The id that the child of this name has at this position, or will have once it is there. */
  idAt(parent: XmlElement, name: string, position: number): string {
    const stem = `${this.show(parent)}/${name}`;
    let ahead = position;
    for (let number = 0; ; number++) {
      const id = `${stem}[${number}]`;
      if (!this.state.gone.includes(id) && ahead-- <= 0) return id;
    }
  }

  /** `set` gets '' for an optional field that was emptied. */
  field(id: string, look: FieldLook, value: string, set: (value: string) => void): Field {
    const { options } = look;
    const item: Field = { ...look, kind: 'field', id, name: 'value', value };
    if (options?.every((option) => option.value !== value))
      item.options = [{ value, label: value || 'Not given' }, ...options];
    this.controls.set(id, { item, apply: ({ value: next = '' }) => void (next !== value && set(next)) });
    return item;
  }

  attributeField(owner: XmlElement, name: string, look: FieldLook): Field {
    return this.field(`${this.show(owner)}/@${name}`, { hint: name, ...look }, tokenOf(owner, name), (value) => {
      if (value) this.editor.setAttribute(owner, name, value);
      else this.removeAttribute(owner, name);
    });
  }

  action(id: string, label: string, inputs: Input[], apply: (values: FixValues) => void): Action {
    const item: Action = { kind: 'action', id, label, inputs };
    this.controls.set(id, { item, apply });
    return item;
  }

  /** The group for an element that can be removed, or with which `removed` goes. */
  card(element: XmlElement, look: GroupLook, items: Item[], removed = element): Group {
    const id = this.show(element);
    return {
      ...group(id, look, items),
      removal: this.action(`${id}#remove`, 'Remove', [], () => this.remove([removed])),
    };
  }

  remove(elements: XmlElement[]): void {
    const needed = elements.find((one) => isLastRequired(one, elements));
    if (needed)
      throw new EditRefused(`SAML needs one ${needed.localName} here. Add another before you remove this one.`);
    this.state.gone.push(...elements.map((one) => this.show(one)));
    for (const one of withEmptiedWrappers(elements)) this.editor.removeKeepingComments(one);
  }

  removeAttribute(owner: XmlElement, name: string): void {
    const present = attribute(owner, name);
    if (present) this.editor.remove(present);
  }
}

export function group(id: string, look: GroupLook, items: Item[]): Group {
  return { ...look, kind: 'group', id, items };
}
