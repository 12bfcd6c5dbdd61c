import { type Operator, type Query, QueryError, type Value } from './syntax';

const MAX_DEPTH = 100;
const OPERATOR = /!=|<=|>=|[=<>]/y;
const BARE_KEY = /(?:[^\s()"=<>!]|!(?!=))+/y;
const KEYWORD = /(?:OR|AND|NOT)(?=[\s()"]|$)/y;
const REGEX = /\/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\])*)\/i?(?=[\s)]|$)/y;

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  whole(): Query {
    if (this.text.trim() === '') return { type: 'and', parts: [], start: 0, end: 0 };
    const query = this.alternatives();
    if (this.at < this.text.length) throw new QueryError('This bracket closes nothing.', this.at);
    return query;
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  /** Skips spaces, and tells which keyword comes next. */
  private keyword(): string | undefined {
    while (/\s/.test(this.text[this.at] ?? '')) this.at++;
    return this.peek(KEYWORD)?.[0];
  }

  private take(keyword: string): boolean {
    if (this.keyword() !== keyword) return false;
    this.at += keyword.length;
    return true;
  }

  private join(type: 'and' | 'or', parts: Query[]): Query {
    return parts.length === 1 ? parts[0] : { type, parts, start: parts[0].start, end: parts[parts.length - 1].end };
  }

  private alternatives(): Query {
    const parts = [this.requirements()];
    while (this.take('OR')) parts.push(this.requirements());
    return this.join('or', parts);
  }

  private requirements(): Query {
    const parts = [this.operand()];
    while (this.take('AND') || (this.keyword() !== 'OR' && this.at < this.text.length && this.text[this.at] !== ')'))
      parts.push(this.operand());
    return this.join('and', parts);
  }

  private operand(): Query {
    const keyword = this.keyword();
    const start = this.at;
    const first = this.text[start];
    if (first === undefined || first === ')' || keyword === 'OR' || keyword === 'AND') {
      throw new QueryError('A word or a condition is missing here.', start);
    }
    if (keyword !== 'NOT' && first !== '-' && first !== '(') return this.leaf();
    if (++this.depth > MAX_DEPTH) throw new QueryError('The query is nested too deeply.', start);
    this.at += keyword ? keyword.length : 1;
    const part = first === '(' ? this.alternatives() : this.operand();
    this.depth--;
    if (first !== '(') return { type: 'not', part, start, end: part.end };
    if (this.text[this.at++] !== ')') throw new QueryError('This bracket is never closed.', start);
    // Wrapped, so that the brackets belong to the span and what is inside them keeps its own.
    return { type: 'and', parts: [part], start, end: this.at };
  }

  private leaf(): Query {
    const start = this.at;
    const first = this.text[start] === '"' ? this.quoted() : this.bare(this.peek(BARE_KEY)?.[0] ?? '');
    const operator = this.peek(OPERATOR)?.[0] as Operator | undefined;
    if (operator && first.form === 'bare' && first.text === '') {
      throw new QueryError(`A key must come right before “${operator}”. To find this text, put it in quotes.`, start);
    }
    if (operator) {
      this.at += operator.length;
      const value = this.value(operator);
      return { type: 'condition', key: first, operator, value, start, end: this.at };
    }
    const fuzzy = first.form === 'quoted' ? this.text[this.at] === '~' : first.text.endsWith('~');
    if (fuzzy && first.form === 'quoted') this.at++;
    const text = fuzzy && first.form === 'bare' ? first.text.slice(0, -1) : first.text;
    if (text === '')
      throw new QueryError(
        fuzzy ? 'A word must come right before “~”.' : 'There is nothing between these quotes.',
        start,
      );
    return { type: 'word', value: { ...first, text }, fuzzy, start, end: this.at };
  }

  private value(operator: Operator): Value {
    const { text, at: start } = this;
    if (text[start] === '"') return this.quoted();
    if (text[start] === '/') {
      const regex = this.peek(REGEX);
      if (!regex)
        throw new QueryError('This regular expression has no closing “/”. To find a path, put it in quotes.', start);
      this.at += regex[0].length;
      return { text: regex[1], form: 'regex', start, end: this.at };
    }
    if (/[=<>]/.test(text[start] ?? ''))
      throw new QueryError(
        `There is no operator “${operator}${text[start]}”. To find this text, put it in quotes.`,
        start,
      );
    // A value may hold brackets of its own, as in who=Smith(jsmith).
    let end = start;
    for (let open = 0; end < text.length && !/\s/.test(text[end]); end++) {
      if (text[end] === '(') open++;
      else if (text[end] === ')' && --open < 0) break;
    }
    if (end === start)
      throw new QueryError(`A value must follow “${operator}”. Write * for any value, or "" for an empty one.`, start);
    return this.bare(text.slice(start, end));
  }

  private bare(text: string): Value {
    this.at += text.length;
    return { text, form: 'bare', start: this.at - text.length, end: this.at };
  }

  private quoted(): Value {
    const start = this.at;
    const match = this.peek(/"((?:\\[\s\S]|[^"\\])*)"/y);
    if (!match) throw new QueryError('This quote is never closed.', start);
    this.at += match[0].length;
    const text = match[1].replace(
      /\\(["\\])|\\u\{([0-9a-f]{1,4})\}/gi,
      (_, literal?: string, code?: string) => literal ?? String.fromCharCode(Number.parseInt(code ?? '', 16)),
    );
    return { text, form: 'quoted', start, end: this.at };
  }
}

/** Throws a `QueryError`. The empty query is an AND of nothing, which every event meets. */
export const parseQuery = (text: string): Query => new Parser(text).whole();
