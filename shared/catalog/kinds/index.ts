export { KINDS, type KindEvent, kindNamed, kindOfEvent, referredKind } from './lookup';
export type { Kind, Verb } from './row';
