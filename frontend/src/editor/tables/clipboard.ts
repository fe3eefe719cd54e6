// Spreadsheets exchange cells as lines of tab-separated text, quoting a cell that holds a tab, a line break or a quote.

const FORMULA = /^[=+\-@]/;

export function toClipboard(rows: string[][]): string {
  const quoted = (cell: string) => (/["\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map(quoted).join("\t")).join("\n");
}

export function fromClipboard(text: string): string[][] {
  const rows: string[][] = [[]];
  const cells = /(?:"((?:[^"]|"")*)"(?=[\t\r\n]|$)|([^\t\r\n]*))(\t|\r\n?|\n|$)/g;
  for (const [, quoted, plain = "", after] of text.replace(/(\r\n?|\n)$/, "").matchAll(cells)) {
    rows.at(-1)!.push(quoted?.replaceAll('""', '"') ?? plain);
    if (!after) break;
    if (after !== "\t") rows.push([]);
  }
  return rows;
}

/** Keeps a spreadsheet from running an ID or a description as a formula. */
export const inert = (text: string) => (FORMULA.test(text) ? `'${text}` : text);

export const revived = (text: string) =>
  text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
