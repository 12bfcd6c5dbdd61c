import type { Category } from '../categories';
import type { Verb } from '../kinds';

/** An event that adds, changes or removes nothing. Its texts are templates: see sentences/template.ts. */
export interface ActionRow {
  category: Category;
  /** The scope of its fields; the event's own name by default. */
  scope?: string;
  did: string;
  /** What follows "failed to" and "made an attempt to". */
  attempt: string;
  /** It is logged whether or not it works, so only `status=success` says that it did. */
  needsStatus?: boolean;
  /** For what the appliance can do by itself, when no account is named. */
  passive?: string;
}

/** How the events of one kind read. Without a template for a verb, the general rule applies. */
export interface KindRow {
  category: Category;
  /** The verbs that the appliance is known to log; all three by default. */
  verbs?: readonly Verb[];
  added?: string;
  removed?: string;
  /** What a change calls the entity, where its name is not enough. */
  it?: string;
}

export const NEVER_CHANGED: readonly Verb[] = ['added', 'removed'];
export const ONLY_CHANGED: readonly Verb[] = ['changed'];
