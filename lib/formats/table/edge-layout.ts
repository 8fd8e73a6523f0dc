// A table as an edge list: what stands above the edges, which columns hold their ends, and what the others are.

import { shown, TivcError, UsageError } from "../../base/errors.ts";
import type { Reading } from "../reading.ts";
import { commonest, isComment, KONECT, OWN_LIST, type Row } from "../text/fields.ts";
import { type Head, isNumber } from "../text/lines.ts";
import { BLANKS_ADVICE, endsWithBlanks, type NameFinder } from "./blank-names.ts";
import { isCounting, isDistinct, isMissing, isWeight, kindOf, sharedBy, weightIn } from "./cells.ts";
import { isPath } from "./column-pairs.ts";
import { chosenEnds, columnsFlag, type Ends, likelyEnds } from "./ends.ts";
import { bare, headedEnds, namedEnds, rowsAbove, standsApart } from "./header.ts";
import { columnOf, type Sample } from "./sample.ts";

export interface EdgeLayout {
  separator: string;
  /** The number of lines above the edges. */
  skip: number;
  header?: string[];
  ends: Ends;
  /** The number of fields in most rows. */
  width: number;
  /** Whether the ends in the sample are all numbers, or missing. */
  isNumeric: boolean;
  /** Whether the kit wrote the list. */
  isOwn?: boolean;
  /** Whether the sample has its text in quotes, so that a bare NA is no name. */
  isQuoted?: boolean;
  /** Finds the fields of a row, where names hold blanks. */
  findNames?: NameFinder;
  /** The first row, if it was taken for an edge and may be a header. */
  doubtfulRow?: Row;
  /** Whether that row is `0 1`, and the next does not go on from there as in a sorted list. */
  isOutOfOrder?: boolean;
  /** Whether the sample may be a list of vertices, with different ids in one column and something else in the other. */
  mayListVertices?: boolean;
  /** The column in which 0 means that a row is no edge. */
  dropsZerosOf?: number;
  /** Whether many rows of the sample have the weight 0, and are edges only for want of a reason to drop them. */
  keepsManyZeros?: boolean;
  /** What else the table may be, for the refusal of a row that does not fit. */
  advice?: string;
}

/** A table without a header is too wide for an edge list if it has this many columns, and no more rows than columns. */
const WIDE = 6;

export function edgeLayout(head: Head, sample: Sample, reading: Reading): EdgeLayout {
  const { options } = reading;
  const { separator, rows } = sample;
  if (head.lines[0] === OWN_LIST && rows.slice(0, 1).every(({ text }) => text.includes("\t"))) {
    return { separator: "\t", skip: 0, ends: [0, 1], width: 2, isNumeric: false, isOwn: true };
  }
  const comments = head.lines.slice(0, (rows[0]?.line ?? 1) - 1).filter(isComment);
  const above = rowsAbove(rows, usualWidth(rows), options);
  const last = rows[above - 1]?.fields ?? [];
  const isHeader = last.length >= 2 &&
    (last.length <= usualWidth(rows) || separator !== " " || namedEnds(last) !== undefined);
  for (const { line, text } of rows.slice(0, above - Number(isHeader))) {
    reading.notes.add(`line ${line} was skipped as a title: ${shown(text)}`);
  }
  const skip = rows[above - 1]?.line ?? Number(/^"?sep=/i.test(head.lines[0] ?? ""));

  const findNames = separator === " " && !options.columns ? endsWithBlanks(rows.slice(above)) : undefined;
  const body = rows.slice(above).map((row) => ({ ...row, fields: findNames?.(row.fields) ?? row.fields }));
  const width = usualWidth(findNames ? body : rows);
  if (findNames) {
    const name = body.flatMap(({ fields }) => fields).find((field) => field.includes(" "));
    reading.warnings.add(`names were taken to hold blanks, as in ${shown(name)}`);
  }
  const mayBeHeader = above === 0 && options.header === undefined && rows.length > 0 &&
    (standsApart(body, 0) || (comments.length === 0 && isPandasHeader(rows)));
  const doubtfulRow = mayBeHeader ? body[0] : undefined;
  const isOutOfOrder = doubtfulRow?.fields[0] === "0" && body.length > 5 &&
    !body[1].fields.slice(0, 2).some((end) => /^[012]$/.test(end));

  const header = isHeader ? withRowNames(last, body, width, reading) : undefined;
  const ends = options.columns
    ? chosenEnds(options.columns, header)
    : (header ? undefined : commentedEnds(comments, width)) ?? likelyEnds(header, body, width, reading);
  if (header) {
    const names = ends.map((end) => shown(header[end] ?? end + 1)).join(" and ");
    reading.notes.add(`line ${rows[above - 1].line} is a header; the ends are ${names}`);
  } else if (!options.columns && sample.complete) checkNotWide(body, width, ends, reading);
  if (!options.columns && !options.format) {
    checkNotMatrix(body, ends, header, separator);
    if (!options.lenient && !options.missing) {
      checkMostHaveEnds(body.some(({ fields }) => fields.length > 1) ? body : rows, ends);
    }
  }

  const labels = ends.flatMap((end) => columnOf(body, end)).filter((label) => label !== "" && !isMissing(label));
  const isNumeric = labels.every(isNumber);
  const isQuoted = body.every(({ text, fields }) =>
    ends.map((end) => fields[end] ?? "").every((label) => isWeight(label) || text.includes(`"${label}"`))
  );
  const [sources, targets] = ends.map((end) => columnOf(body, end));
  const mayListVertices = body.length > 2 && isDistinct(sources) && kindOf(sources) !== kindOf(targets);
  const layout = { separator, skip, header, ends, width, isNumeric, isQuoted, findNames, doubtfulRow, mayListVertices };
  const zeros = zeroWeights(layout, body, sample.complete, reading);
  return { ...layout, ...zeros, isOutOfOrder, advice: adviceFor(layout, body) };
}

function usualWidth(rows: Row[]): number {
  return commonest(rows.map(({ fields }) => fields.length).filter((length) => length >= 2)) || 2;
}

/** Whether the first row is `0,1` or `0,1,2`, as pandas heads columns without names, and no later row has that edge. */
function isPandasHeader([{ fields }, ...below]: Row[]): boolean {
  const isSameEdge = (row: Row) => row.fields.slice(0, 2).sort().join() === "0,1";
  return fields.length >= 2 && fields.every((field, i) => field === String(i)) && below.length > 0 &&
    (fields.length > 2 && kindOf(columnOf(below, 0)) !== "integer" || !below.some(isSameEdge));
}

/** The ends according to the comments at the top: KONECT's are first, and SNAP and NumPy name the columns. */
function commentedEnds(comments: string[], width: number): Ends | undefined {
  if (KONECT.test(comments[0] ?? "")) return [0, 1];
  const names = comments.at(-1)?.match(/[^\s,;#%]+/g) ?? [];
  return names.length === width ? headedEnds(names) : undefined;
}

/** The header, with an empty name in front if the rows begin with names of their own, above which R writes nothing. */
function withRowNames(header: string[], body: Row[], width: number, reading: Reading): string[] {
  if (header.length !== width - 1) return header;
  const [names, second, third] = [0, 1, 2].map((at) => columnOf(body, at));
  const kinds = [names, second, third].map(kindOf);
  if (!isDistinct(names) || (width === 3 && kinds[2] === "measurement")) return header;
  const isQuoted = body.every(({ text }) => text.startsWith('"'));
  const isIndex = kinds[0] === "integer" && (isQuoted || kinds[1] !== "integer");
  const isUnshared = sharedBy(new Set(names), new Set([...second, ...third])) === 0;
  if (isIndex || (isUnshared && sharedBy(new Set(second), new Set(third)) > 0)) return ["", ...header];
  const areRowNumbers = isCounting(names.toSorted((a, b) => +a - +b));
  const mayBeNames = areRowNumbers || (body.length >= 5 && sharedBy(new Set(second), new Set(third)) > 0);
  if (!mayBeNames || isPath(names, second)) return header;
  if (!reading.options.columns) {
    const ends = namedEnds(header) ?? [0, 1];
    const asData = { what: "data", flag: columnsFlag(ends) };
    const asNames = { what: "row names", flag: columnsFlag([ends[0] + 1, ends[1] + 1]) };
    const [taken, other] = areRowNumbers ? [asNames, asData] : [asData, asNames];
    reading.warnings.add(
      `the header has one name too few, and the first column was taken for ${taken.what}; ` +
        `${other.flag} takes it for ${other.what}, and ${taken.flag} confirms the reading`,
    );
  }
  return areRowNumbers ? ["", ...header] : header;
}

/** A few long rows of one kind are a list of something else, unless their first fields make a clean graph. */
function checkNotWide(body: Row[], width: number, ends: Ends, reading: Reading): void {
  if (width < WIDE || width < body.length || reading.options.format) return;
  const cells = body.flatMap(({ fields }) => fields);
  if (cells.some(isWeight) && !cells.every(isWeight)) return;
  const size = `${body.length} × ${width} fields`;
  const [sources, targets] = ends.map((end) => columnOf(body, end));
  const isClean = body.length > 1 && width < 2 * WIDE && kindOf([...sources, ...targets]) !== "measurement" &&
    sources.every((source, row) => source !== targets[row]);
  if (!isClean) throw new TivcError(`a table of ${size} fits no layout of a graph; save it with one edge on each row`);
  reading.warnings.add(`only ${body.length} edges were read from a table of ${size}: is there one edge on each row?`);
}

/** A block of numbers with many zeros, about as wide as it is long, is a matrix whose names were not understood. */
function checkNotMatrix(body: Row[], ends: Ends, header: string[] | undefined, separator: string): void {
  const further = body.map(({ fields }) => fields.slice(Math.max(...ends) + 1));
  const cells = further.flat();
  const zeros = cells.filter((cell) => weightIn(cell) === 0).length;
  const isBlock = body.length >= 4 && cells.length >= body.length * Math.max(4, 0.6 * body.length);
  if (!isBlock || zeros < cells.length / 3 || (header && headedEnds(header))) return;
  if (cells.filter(isWeight).length < 0.7 * cells.length) return;
  const advice = separator === " " ? BLANKS_ADVICE : "save it with one name for each row and each column";
  throw new TivcError(`the table looks like an adjacency matrix, but its names do not fit one; ${advice}`);
}

/** A table in which half of the rows lack an end is no edge list with a few faults. */
function checkMostHaveEnds(body: Row[], ends: Ends): void {
  const isShort = ({ fields }: Row) => fields.length === 1 || ends.some((end) => !fields[end]);
  const short = body.filter(isShort);
  // Up to two rows at the top may be counts.
  if (short.length <= 2 || short.length < body.length / 2) return;
  const mark = /[-:/>=~+&]/.exec(short[0].text)?.[0];
  const isParted = mark && body.every(({ text }) => text.split(mark).filter((end) => /\S/.test(end)).length === 2);
  const advice = isParted ? `--separator '${mark}' parts the ends at that mark` : "save it with one edge on each row";
  throw new TivcError(
    `line ${short[0].line}: found ${shown(short[0].text)}, expected both ends of an edge; ` +
      `the table fits no layout of a graph; ${advice}`,
  );
}

/** What a weight of 0 means. In a table of all pairs it is no edge, and in any other list it is an edge's weight. */
function zeroWeights(
  { header, ends, width }: EdgeLayout,
  body: Row[],
  complete: boolean,
  reading: Reading,
): Pick<EdgeLayout, "dropsZerosOf" | "keepsManyZeros"> {
  const { zeros } = reading.options;
  const columns = Array.from({ length: Math.max(width, header?.length ?? 0) }, (_, at) => at)
    .filter((at) => at > Math.min(...ends) && !ends.includes(at) && columnOf(body, at).every(isWeight));
  const named = columns.find((at) => /^(weight|value|freq|count)$/.test(bare(header?.[at] ?? "")));
  const at = named ?? columns[0];
  if (zeros === false && at === undefined) throw new UsageError("--no-zeros needs a column of weights after the ends");
  if (zeros !== undefined || at === undefined) return { dropsZerosOf: zeros === false ? at : undefined };

  const count = columnOf(body, at).filter((cell) => weightIn(cell) === 0).length;
  if (count === 0 || (complete && count === body.length)) return {};
  const [sources, targets] = ends.map((end) => new Set(columnOf(body, end)));
  const pairs = new Set(body.map(({ fields }) => ends.map((end) => fields[end]).join("\n"))).size;
  const vertices = sources.union(targets).size;
  const isSquare = sources.size === vertices && targets.size === vertices && pairs >= vertices * (vertices - 1);
  const isGrid = pairs === sources.size * targets.size && Math.min(sources.size, targets.size) > 1;
  const isHalf = pairs >= vertices * (vertices - 1) / 2;
  const isMany = count >= Math.max(2, body.length / 5);
  if (complete && vertices > 2 && isMany && (isSquare || isGrid || (isHalf && vertices > 4))) {
    const dropped = `the ${count} rows with no weight in column ${at + 1} give no edge`;
    reading.warnings.add(
      `the table lists all pairs, so ${dropped}; --zeros makes them edges, and --no-zeros confirms this`,
    );
    return { dropsZerosOf: at };
  }
  reading.notes.add("rows with a weight of 0 are edges too; --no-zeros drops them");
  return { keepsManyZeros: isMany || (complete && (isHalf || isGrid)) };
}

/** The ways to read rows of uneven length that the sample allows. */
function adviceFor({ separator, ends, isNumeric }: EdgeLayout, body: Row[]): string {
  const further = body.flatMap(({ fields }) => fields.slice(Math.max(...ends) + 1));
  const widest = body.reduce((most, { fields }) => Math.max(most, fields.length), 0);
  const mayBeNames = kindOf(further) === (isNumeric ? "integer" : "text");
  const heads = columnOf(body, 0);
  const mayBeList = isDistinct(heads) && body.every(({ fields }) => isDistinct(fields)) &&
    (mayBeNames || further.length === 0) && ends.join() === "0,1" &&
    sharedBy(new Set(heads), new Set(body.flatMap(({ fields }) => fields.slice(1)))) > 0;
  return [
    mayBeList && "--format adjlist reads each row as a vertex and its neighbours",
    further.length > 0 && (!mayBeNames || (isNumeric && widest <= 4)) && `${columnsFlag(ends)} ignores further fields`,
    !isNumeric && mayBeNames &&
    (separator === " " ? BLANKS_ADVICE : `a name that holds ${shown(separator)} needs quotes`),
  ].filter(Boolean).join("; ");
}
