import type { Conventions } from '../context';
import { usualConventions } from '../profiles/conventions';

const usual = usualConventions().attributes;

export function attributeLabel(name: string, listed: Conventions['attributes']): string {
  return [...listed, ...usual].find((one) => one.name === name)?.friendlyName ?? name;
}
