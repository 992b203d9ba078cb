import type { Conventions } from '../model/context';
import { usualConventions } from '../model/conventions';

const usual = usualConventions().attributes;

export function attributeLabel(name: string, listed: Conventions['attributes']): string {
  return [...listed, ...usual].find((one) => one.name === name)?.friendlyName ?? name;
}
