// How other pairs of columns compare with the first pair as the ends of the edges, judged by their values alone.

import { isCounting, type Kind, sharedBy } from "./cells.ts";

export interface Column {
  at: number;
  cells: string[];
  kind: Kind;
  /** The different cells, with one spelling for each number. */
  values: Set<string>;
}

export type Pair = [Column, Column];

/** The pairs that may be the ends, the likeliest first. */
export function fittingPairs(first: Pair, columns: Column[]): Pair[] {
  const rivals = columns.flatMap((a, i) => columns.slice(i + 1).map((b): Pair => [a, b]))
    .filter(([a, b]) => a.kind === b.kind && a.kind !== "measurement" && !(first.includes(a) && first.includes(b)))
    .map((pair) => ({ pair, verdict: judge(pair, first) }))
    .filter(({ verdict }) => verdict !== "no")
    .sort((a, b) => similarity(b.pair) - similarity(a.pair))
    .slice(0, 3);
  const best = rivals.find(({ verdict }) => verdict !== "possible");
  if (best?.verdict === "certain" && rivals.length === 1) return [best.pair];
  return [...new Set([best?.pair ?? first, first, ...rivals.map(({ pair }) => pair)])];
}

/** How a pair of columns compares with the first pair as the ends. */
type Verdict = "no" | "possible" | "likelier" | "certain";

/** `left` is a column of the first pair that this pair leaves out. */
function judge(pair: Pair, first: Pair): Verdict {
  const left = first.find((column) => !pair.includes(column))!;
  if (pair[0].kind === "text") return judgeText(pair, first, left);
  return first[0].kind === first[1].kind
    ? judgeIntegers(pair, first, left)
    : judgeIntegersBesideText(pair, first, left);
}

function judgeText(pair: Pair, first: Pair, left: Column): Verdict {
  const rows = left.cells.length;
  if (overlap(first) > 0) {
    // An index and a time may have a number in common by chance.
    const isIndex = first[0].kind === "integer" && isCounting(first[0].cells) &&
      !isPath(first[0].cells, first[1].cells);
    return isIndex && overlap(pair) > 0 && pair[0].values.union(pair[1].values).size > 3 ? "possible" : "no";
  }
  const isRelation = left.values.size <= rows / 2 && pair.every(({ values }) => values.size > left.values.size);
  if (overlap(pair) > 0) {
    if (left.kind === "integer" && isCounting(left.cells)) return "certain";
    return left.kind !== "text" || isRelation || left.values.size === rows ? "likelier" : "possible";
  }
  return first[0].kind !== first[1].kind || isRelation ? "possible" : "no";
}

/** The first pair is a number and a text, which makes a graph with two sides, or else one of them is no end. */
function judgeIntegersBesideText(pair: Pair, first: Pair, left: Column): Verdict {
  const verdict = judgeIntegers(pair, first, left);
  const isVaried = pair.every(({ values }) => values.size > Math.min(10, left.cells.length / 4));
  return verdict === "no" && isVaried && rangeSimilarity(pair) > 0 ? "possible" : verdict;
}

/** Weights are whole numbers too, so the first pair is nearly always kept, and a rival needs evidence to be named. */
function judgeIntegers(pair: Pair, first: Pair, left: Column): Verdict {
  if (left.cells.length < 3 || pair.every(({ values }) => values.size === 1)) return "no";
  if (left === first[0] && isCounting(left.cells) && !isPath(left.cells, first[1].cells)) {
    return judgeBehindIndex(pair, first);
  }
  return mayBeIdOrRelation(pair, first, left) ? "possible" : judgeByValues(pair, first, left);
}

/** The first column counts the rows. It is an index, unless the table lists each vertex with one neighbour. */
function judgeBehindIndex(pair: Pair, first: Pair): Verdict {
  if (pair[1].values.size === 1 && overlap(pair) === 0) return "no";
  const [counts, others] = first.map(({ cells }) => cells), rows = counts.length;
  // In a tree that lists each vertex with its parent, the parents all come earlier or all come later.
  const isTree = new Set(counts.map((cell, row) => Math.sign(+cell - +others[row])).filter(Boolean)).size < 2;
  const isIndex = isCleaner(pair, first)
    ? rows >= 6 && overlap(pair) > 0
    : rows >= 30 && !isTree && rangeSimilarity(pair) >= 0.8;
  return isIndex ? "likelier" : "possible";
}

/** Whether the pair shares its values, and `left` looks like the id of an edge or like the kind of a relation. */
function mayBeIdOrRelation(pair: Pair, first: Pair, left: Column): boolean {
  if (similarity(pair) < 0.2) return false;
  const rows = left.cells.length, [oddHere, oddThere] = [oddRows(pair), oddRows(first)];
  const isId = left.values.size === rows && rows >= (isSorted(left) ? 5 : 8) && !isPath(left.cells, first[1].cells);
  const isOdd = oddThere >= (isSorted(left) && rows >= 5 ? 1 : Math.max(2, rows / 10));
  const isRelation = left === first[1] && rows >= 8 && left.values.size > 1 &&
    pair.every(({ values }) => values.size >= 2 * left.values.size);
  return (oddHere === 0 && (isId || isOdd)) || (isRelation && oddHere <= oddThere);
}

/** Whether the values of the pair's columns are more alike than those of the first pair, or `left` holds times. */
function judgeByValues(pair: Pair, first: Pair, left: Column): Verdict {
  const isUnixTime = (cell: string) => /^1\d{9}(\d{3})?$/.test(cell);
  const isTime = left.cells.every(isUnixTime) && !pair.some(({ cells }) => cells.some(isUnixTime));
  const isVaried = pair.every(({ values }) => values.size > 10), isInOrder = isSorted(left);
  if (isTime && isVaried && !isInOrder) return "possible";
  // A sample of a large graph shows few vertices twice, but a time or a relation matches far fewer.
  const isApart = isInOrder || 4 * left.values.size < Math.min(...pair.map(({ values }) => values.size)) ||
    !(rangeSimilarity(first) > 0);
  const sharesMore = sharedIn(pair) > Math.max(10, 1.5 * sharedIn(first)) && overlap(pair) >= 0.1;
  const isAlike = (isVaried && (isTime || (isApart && sharesMore))) ||
    (similarity(pair) >= 0.2 && similarity(pair) > 2 * overlap(first)) ||
    (rangeSimilarity(pair) >= 0.5 && !(rangeSimilarity(first) > 0));
  const isOdder = !isInOrder && oddRows(pair) > oddRows(first) + left.cells.length / 20;
  if (!isAlike || isOdder || (left.values.size === 1 && !isCleaner(pair, first))) return "no";
  return isInOrder && isTime && pair.includes(first[1]) ? "likelier" : "possible";
}

function isSorted({ cells, values }: Column): boolean {
  return values.size > 1 && cells.every((cell, row) => row === 0 || +cell >= +cells[row - 1]);
}

/** Whether only the first pair would give self-loops or repeats. */
function isCleaner(pair: Pair, first: Pair): boolean {
  return oddRows(pair) === 0 && oddRows(first) > 0;
}

/** Whether each row leads to the next, as in a path or a cycle, whose first column counts like an index. */
export function isPath(sources: string[], targets: string[]): boolean {
  return sources.slice(1).every((source, i) => source === targets[i]);
}

const sharedIn = ([a, b]: Pair): number => sharedBy(a.values, b.values);

/** The share of the smaller column's values that the other has too. */
export function overlap([a, b]: Pair): number {
  return sharedIn([a, b]) / Math.min(a.values.size, b.values.size);
}

/** The share of all values that both columns have. */
export function similarity([a, b]: Pair): number {
  const shared = sharedIn([a, b]);
  return shared / (a.values.size + b.values.size - shared);
}

/** The same for the ranges of two columns of numbers. In a sample of a large graph, few vertices come twice. */
function rangeSimilarity(pair: Pair): number {
  const numbers = pair.map(({ cells }) => cells.map(Number).filter(Number.isFinite));
  const least = numbers.map((values) => Math.min(...values));
  const most = numbers.map((values) => Math.max(...values));
  return (Math.min(...most) - Math.max(...least) + 1) / (Math.max(...most) - Math.min(...least) + 1);
}

/** The number of rows that would be self-loops or exact repeats. */
function oddRows([a, b]: Pair): number {
  const edges = a.cells.flatMap((u, row) => u === b.cells[row] ? [] : `${u} ${b.cells[row]}`);
  return a.cells.length - new Set(edges).size;
}
