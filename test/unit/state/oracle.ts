// What a story's messages allow a reader to know. Nothing here may import from the product.
import { kindNamed, labelKeysOf, type Message, SELF_MOVING_KEYS, type Story } from '../../simulator';

const nameOf = ({ subject }: Message): string => (subject ? `${subject.kind}:${subject.id}` : '');
const isRestore = ({ event }: Message): boolean => event === 'restored_from_backup';
const isRemoval = ({ event }: Message): boolean => /removed|reverted/.test(event);
const isSecret = (value: string): boolean => /^(\*|<data>)/.test(value);

function fieldsOf(message: Message, prefix: '' | 'old_' | 'new_'): [string, string][] {
  return message.fields
    .filter(([key]) => !['site', 'who', 'who_ip', 'when', 'event', 'status'].includes(key))
    .filter(([key]) => (/^(old|new)_/.exec(key)?.[0] ?? '') === prefix)
    .map(([key, value]) => [key.slice(prefix.length), value]);
}

const before = (message: Message) => new Map(fieldsOf(message, isRemoval(message) ? '' : 'old_'));
const after = (message: Message) =>
  new Map(isRemoval(message) ? [] : (['old_', '', 'new_'] as const).flatMap((prefix) => fieldsOf(message, prefix)));

export const movesSilently = ({ generation }: Story, kind: string, key: string): boolean =>
  kind !== 'settings' && (SELF_MOVING_KEYS.includes(key) || labelKeysOf(kindNamed(generation, kind)).includes(key));

/** By `kind:id`: the keys that can be known once a message has happened, of whichever entities then exist. */
export function knowable({ messages }: Story, index: number): Map<string, Set<string>> {
  const known = new Map<string, Set<string>>();
  const note = (message: Message, fields: Map<string, string>) =>
    known.set(nameOf(message), new Set([...(known.get(nameOf(message)) ?? []), ...fields.keys()]));
  const namesNothing = (message: Message) => message.event === 'change_username' && after(message).size === 0;

  const start = messages.findLastIndex((message, at) => at <= index && isRestore(message)) + 1;
  for (const message of messages.slice(start, index + 1)) {
    if (message.subject && !message.event.startsWith('change_')) note(message, after(message));
    if (namesNothing(message)) known.get(nameOf(message))?.delete('username');
  }
  const closed = new Set<string>();
  let isAnyRenamed = false;
  for (const message of messages.slice(index + 1)) {
    if (isRestore(message)) break;
    isAnyRenamed ||= message.subject !== null && message.event === 'change_username';
    if (!message.subject || message.event.startsWith('change_') || closed.has(nameOf(message))) continue;
    const fields = before(message);
    if (isAnyRenamed) fields.delete('username');
    if (fields.size > 0 || isRemoval(message)) note(message, fields);
    if (message.subject.kind !== 'settings' && !message.event.endsWith('_changed')) closed.add(nameOf(message));
  }
  return known;
}

/** `kind:id field from to` for each time that a message contradicts the one before. */
export function contradictions(messages: readonly Message[]): string[] {
  const found: string[] = [];
  const known = new Map<string, Map<string, string>>();
  for (const message of messages) {
    if (isRestore(message)) known.clear();
    if (!message.subject) continue;
    const last = known.get(nameOf(message)) ?? new Map<string, string>();
    for (const [key, value] of before(message))
      if (last.has(key) && last.get(key) !== value && !isSecret(value))
        found.push(`${nameOf(message)} ${key} ${last.get(key)} ${value}`);
    known.set(nameOf(message), new Map(isRemoval(message) ? [] : [...last, ...after(message)]));
  }
  return found;
}
