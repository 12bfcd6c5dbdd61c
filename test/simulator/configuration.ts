import type { Entity, Fields } from './model';
import { isMask } from './values';

interface JournalEntry {
  messageIndex: number;
  kind: string;
  id: string;
  /** Null for a removal. */
  entity: Entity | null;
}

/** The true configuration and its past. Entities are replaced, never edited, so old ones can be kept as they are. */
export class Configuration {
  readonly #byKind = new Map<string, Map<string, Entity>>();
  readonly #journal: JournalEntry[] = [];
  readonly #lastIds = new Map<string, number>();

  /** `currentMessage` says which message a change belongs to; without it no past is kept. */
  constructor(
    readonly site: string,
    private readonly currentMessage: (() => number) | null,
  ) {}

  /** Ids are never reused, not even after a restore. */
  nextId(kind: string): string {
    const id = (this.#lastIds.get(kind) ?? 0) + 1;
    this.#lastIds.set(kind, id);
    return String(id);
  }

  find(kind: string, id: string): Entity | undefined {
    return this.#byKind.get(kind)?.get(id);
  }

  get(kind: string, id: string): Entity {
    const entity = this.find(kind, id);
    if (!entity) throw new Error(`There is no ${kind} with the id ${id}`);
    return entity;
  }

  all(kind?: string): Entity[] {
    if (kind !== undefined) return [...(this.#byKind.get(kind)?.values() ?? [])];
    return [...this.#byKind.values()].flatMap((entities) => [...entities.values()]);
  }

  put(kind: string, id: string, fields: Readonly<Fields>): Entity {
    const entity = { site: this.site, kind, id, fields };
    this.#byKind.set(kind, (this.#byKind.get(kind) ?? new Map()).set(id, entity));
    this.#note(kind, id, entity);
    return entity;
  }

  update({ kind, id }: Entity, changes: Fields): Entity {
    return this.put(kind, id, { ...this.get(kind, id).fields, ...changes });
  }

  delete({ kind, id }: Entity): void {
    this.#byKind.get(kind)?.delete(id);
    this.#note(kind, id, null);
  }

  stateAfter(messageIndex: number): Entity[] {
    const state = new Map<string, Entity>();
    for (const entry of this.#journal) {
      if (entry.messageIndex > messageIndex) break;
      if (entry.entity) state.set(`${entry.kind} ${entry.id}`, entry.entity);
      else state.delete(`${entry.kind} ${entry.id}`);
    }
    return [...state.values()].map(withoutSecrets);
  }

  #note(kind: string, id: string, entity: Entity | null): void {
    if (this.currentMessage) this.#journal.push({ messageIndex: this.currentMessage(), kind, id, entity });
  }
}

function withoutSecrets(entity: Entity): Entity {
  return { ...entity, fields: Object.fromEntries(Object.entries(entity.fields).filter(([, value]) => !isMask(value))) };
}
