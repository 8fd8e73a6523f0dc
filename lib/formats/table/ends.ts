// Which two columns of an edge list hold the ends. The two columns of ends are of one kind and share vertices, whereas
// an index, a time or a relation has values of its own.

import { shown, TivcError, UsageError } from "../../base/errors.ts";
import type { Reading } from "../reading.ts";
import type { Row } from "../text/fields.ts";
import { kindOf } from "./cells.ts";
import { type Column, fittingPairs, overlap, type Pair, similarity } from "./column-pairs.ts";
import { bare, headedEnds, isAttribute, mayBeAttribute } from "./header.ts";
import { columnOf } from "./sample.ts";

/** The positions of two columns, from 0. */
export type Ends = [number, number];

const MOST_COLUMNS = 8;

/** What stands between the ends in `a -> b`, and in Cytoscape's `a pp b`. */
export const CONNECTOR = /^(<?-+>?|pp|pd)$/;

/** The flag that chooses these ends. */
export const columnsFlag = ([first, second]: Ends): string => `--columns ${first + 1},${second + 1}`;

/** The columns that the user has given, by name or by position from 1. */
export function chosenEnds(columns: readonly (string | number)[], header: string[] = []): Ends {
  return columns.map(String).map((column) => {
    if (/^[1-9]\d*$/.test(column)) return Number(column) - 1;
    const at = header.includes(column) ? header.indexOf(column) : header.map(bare).indexOf(bare(column));
    if (at >= 0) return at;
    throw new UsageError(`no column is called ${shown(column)}; expected a name in the header, or a position from 1`);
  }) as Ends;
}

/** The likeliest ends. If other columns fit as well, a warning names each pair with its flag. */
export function likelyEnds(header: string[] | undefined, body: Row[], width: number, reading: Reading): Ends {
  const named = header && headedEnds(header);
  if (named) return named;
  if (header && /^(id|node|name)$/.test(bare(header[0])) && /^(label|name)$/.test(bare(header[1]))) {
    throw new TivcError("this is a table of vertices, expected one of edges (--columns 1,2 reads it all the same)");
  }
  const columns = Array.from({ length: Math.min(Math.max(width, header?.length ?? 0), MOST_COLUMNS) }, (_, at) => {
    const cells = columnOf(body, at);
    const kind = kindOf(cells);
    return { at, cells, kind, values: new Set(kind === "integer" ? cells.map((cell) => String(+cell)) : cells) };
  });
  const isConnected = /\.sif$/i.test(reading.name) || columns[1].cells.every((cell) => CONNECTOR.test(cell));
  if (width >= 3 && body.length > 0 && isConnected) return [0, 2];

  const nameOf = ({ at }: Column): string => header?.[at] ?? "unnamed";
  const candidates = columns.filter((column) => !isAttribute(nameOf(column)));
  const first = firstPair([candidates.filter((column) => !mayBeAttribute(nameOf(column))), candidates, columns]);
  const isIndexed = !header && isQuotedIndex(body, columns);
  const fitting = isIndexed ? [[columns[1], columns[2]] as Pair] : fittingPairs(first, candidates);

  const [ends, ...others] = fitting.map((pair) => pair.map(({ at }) => at) as Ends);
  const taken = `columns ${ends[0] + 1} and ${ends[1] + 1} were taken for the ends`;
  const measured = fitting[0].find((column) => column.kind === "measurement" || isAttribute(nameOf(column)));
  if (others.length > 0) {
    const flags = others.map(columnsFlag).join(" or ");
    reading.warnings.add(
      `${taken}, but other columns fit too; ${flags} reads those, and ${columnsFlag(ends)} confirms these`,
    );
  } else if (measured && body.length > 0 && (overlap(fitting[0]) === 0 || measured.kind !== "measurement")) {
    const name = shown(header?.[measured.at] ?? measured.cells[0]);
    reading.warnings.add(`${taken}, although column ${measured.at + 1} (${name}) does not look like vertices`);
  } else if (areAllVertices(columns)) {
    reading.warnings.add(`${taken}, although every column looks like vertices: is there one edge on each row?`);
  } else if (!header && ends.join() !== "0,1") reading.notes.add(taken);
  return ends;
}

/** The first two columns of the first choice that has two, passing over measurements where that leaves two. */
function firstPair(choices: Column[][]): Pair {
  const columns = choices.find(({ length }) => length >= 2)!;
  const [a, b] = columns;
  const others = columns.filter(({ kind }) => kind !== "measurement");
  return others.length < 2 || (a.kind === b.kind && overlap([a, b]) > 0) ? [a, b] : [others[0], others[1]];
}

/** Whether four or more columns draw on the same values, as do quadrangles, or ends that run on from row to row. */
function areAllVertices(columns: Column[]): boolean {
  const [first, ...others] = columns;
  const isAlike = (other: Column) =>
    other.kind === first.kind && other.values.size > 2 &&
    (similarity([first, other]) >= 0.3 || (other.values.size >= 100 && overlap([others[0], other]) >= 0.3));
  return columns.length >= 4 && first.kind !== "measurement" && others.every(isAlike);
}

/** R puts its row names in quotes, and numbers without. */
function isQuotedIndex(body: Row[], [index, ...others]: Column[]): boolean {
  return others.length >= 2 && index.kind === "integer" && index.values.size === body.length &&
    others[0].kind === "integer" && others[1].kind === "integer" &&
    body.every(({ text }) => /^"\d+"[^"]+\d/.test(text));
}
