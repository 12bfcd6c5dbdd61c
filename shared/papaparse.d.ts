// The published types pull in Node's, which must stay out of shared/.
declare module 'papaparse' {
  namespace Papa {
    interface ParseResult<Row> {
      data: Row[];
      errors: { code: string }[];
    }
    class Parser {
      constructor(config: { delimiter: string; newline: string });
      parse(text: string, baseIndex: number, ignoreLastRow: boolean): ParseResult<string[]>;
    }
    function unparse(
      rows: readonly (readonly unknown[])[],
      config: { escapeFormulae: RegExp; newline: string },
    ): string;
  }
  export default Papa;
}
