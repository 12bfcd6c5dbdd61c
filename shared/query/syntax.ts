export type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** Where something stands in the query's text. */
export interface Span {
  start: number;
  end: number;
}

export interface Value extends Span {
  text: string;
  /** Only bare text can hold wildcards or be a network. */
  form: 'bare' | 'quoted' | 'regex';
}

export type Word = Span & { type: 'word'; value: Value; fuzzy: boolean };
export type Condition = Span & { type: 'condition'; key: Value; operator: Operator; value: Value };
export type Query = Word | Condition | (Span & ({ type: 'and' | 'or'; parts: Query[] } | { type: 'not'; part: Query }));

export class QueryError extends Error {
  constructor(
    message: string,
    /** The index of the character at fault. */
    readonly position: number,
  ) {
    super(message);
  }
}

/** The words and conditions of a query, each with whether it is under an odd number of NOTs. */
export function leavesOf(query: Query, negated = false): { leaf: Word | Condition; negated: boolean }[] {
  if (query.type === 'word' || query.type === 'condition') return [{ leaf: query, negated }];
  return query.type === 'not' ? leavesOf(query.part, !negated) : query.parts.flatMap((part) => leavesOf(part, negated));
}
