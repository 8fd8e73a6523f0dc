// The opening of a verdict on comparisons: who is better, by how much, on how many graphs, and how surely.

import { counted } from "../../base/counts.ts";
import { ascending, difference, least, mean, midranks, sum } from "../../base/sample.ts";
import { amountRange, capitalised, formatP, listed, shortened } from "../../display/words.ts";
import { groupsBy } from "../cells.ts";
import { OF_SIZE } from "../measures/measures.ts";
import { stepsCompare } from "../measures/steps.ts";
import type { Comparison, Comparisons } from "../statistics/comparison.ts";
import { few, fewGraphs, leadOf, noRanking } from "./lead.ts";

/** Two labels, from the side of the one that leads. */
interface Duel {
  leader: string;
  rival: string;
  /** For each graph that both have, by how much the leader's mean is better. */
  margins: { graph: string; margin: number }[];
  /** The tests on each graph, and the one across graphs. */
  tests: Comparison[];
  across?: Comparison;
  /** The graphs on which the test favours the leader, and those on which it favours the rival. */
  wins: number;
  losses: number;
  /** Whether the test across graphs favours the leader. */
  winsAcross: boolean;
}

/** `views` are the comparisons on each graph, those across graphs, or both in that order. */
export function comparisonLead(views: Comparisons[]): string {
  const [view] = views;
  const { steps, twins, when } = view;
  const comparable = view.rivalries.filter(([a, b]) => stepsCompare(steps, a, b) && marginsOf(view, a, b).length > 0);
  const rivalries = comparable.filter((pair) => stepsCompare(steps, ...comparable[0], ...pair));
  if (rivalries.length === 0) {
    if (!stepsCompare(steps, ...steps.keys())) return noRanking(steps);
    if (twins.size === 0 || view.rivalries.length > 0) {
      return "Nothing can be compared: no graph has values for two labels.";
    }
    return `There is no difference: ${few([...new Set([...twins].flat())])} are names for the same runs.`;
  }
  const places = placesOf(view, [...new Set(rivalries.flat())]);
  const placeOf = (label: string): number => places.findIndex((place) => place.includes(label));
  // The pair to speak of has the best label in it, and the best of those that differ from it.
  const duels = rivalries
    .sort((a, b) => least(a.map(placeOf)) - least(b.map(placeOf)) || sum(a.map(placeOf)) - sum(b.map(placeOf)))
    .map(([label, reference]) => duelOf(views, label, reference));
  const duel = duels.find(({ margins }) => margins.some(({ margin }) => margin !== 0));
  if (!duel) {
    const graphs = fewGraphs(duels[0].margins.map(({ graph }) => graph));
    return leadOf(`There is no difference in mean ${view.name}${when} between ${few(places.flat())} on ${graphs}.`);
  }
  // A lead on fewer graphs would be read as one on those that the first sentence counts.
  const others = duels.filter((other) => other !== duel && other.margins.length >= duel.margins.length);
  return leadOf(...duelSentences(duel, view), duels.length > 1 ? orderSentences(places, others) : []);
}

function marginsOf({ samples, sign }: Comparisons, leader: string, rival: string): Duel["margins"] {
  return groupsBy(samples, "graph").flatMap((own) => {
    const [a, b] = [leader, rival].map((label) => own.find((sample) => sample.label === label));
    return a && b ? { graph: a.graph, margin: sign * difference(b.mean, a.mean) } : [];
  });
}

/** The labels by their mean rank over the graphs, best first, with those that tie in one place. */
function placesOf({ samples, sign }: Comparisons, labels: string[]): string[][] {
  const ranks = groupsBy(samples.filter(({ label }) => labels.includes(label)), "graph").flatMap((own) => {
    // A rank is taken as a share, since a graph may lack some labels.
    const shares = midranks(own.map((sample) => sign * sample.mean)).map((rank) => rank / (own.length + 1));
    return own.map(({ label }, i) => ({ label, share: shares[i] }));
  });
  const byLabel = groupsBy(ranks, "label");
  const places = midranks(byLabel.map((own) => mean(own.map(({ share }) => share))));
  return ascending(new Set(places)).map((place) =>
    byLabel.flatMap(([{ label }], i) => places[i] === place ? label : [])
  );
}

/** The leader is the one that the test across graphs favours, or else the one ahead on more graphs, or by more. */
function duelOf(views: Comparisons[], label: string, reference: string): Duel {
  const testsOf = (pooled: boolean): Comparison[] =>
    views.filter((view) => Boolean(view.options.pooled) === pooled).flatMap((view) => view.rows)
      .filter((row) => row.label === label && row.reference === reference);
  const tests = testsOf(false), [across] = testsOf(true);
  const margins = marginsOf(views[0], label, reference).map(({ margin }) => margin);
  const favoured = across && winnerOf(across, views[0]);
  const isAhead = favoured ? favoured === label : (sum(margins.map(Math.sign)) || sum(margins)) > 0;
  const [leader, rival] = isAhead ? [label, reference] : [reference, label];
  const [wins, losses] = [leader, rival].map((side) =>
    tests.filter((test) => winnerOf(test, views[0]) === side).length
  );
  const winsAcross = favoured !== undefined;
  return { leader, rival, margins: marginsOf(views[0], leader, rival), tests, across, wins, losses, winsAcross };
}

/** Whether the tests favour the leader across the graphs, or on most graphs and the rival on none. */
function isDecided({ margins, wins, losses, winsAcross }: Duel): boolean {
  return winsAcross || losses === 0 && 2 * wins > margins.length;
}

/** The label that a test finds significantly better, if there is one. */
function winnerOf({ outcome, label, reference }: Comparison, { sign }: Comparisons): string | undefined {
  if (outcome !== "lower" && outcome !== "higher") return undefined;
  return (outcome === "lower") === (sign > 0) ? label : reference;
}

function duelSentences(duel: Duel, view: Comparisons): [string, string] {
  const { tests, across, wins, losses, winsAcross } = duel;
  const leader = shortened(duel.leader), rival = shortened(duel.rival);
  const isOfQuality = OF_SIZE.includes(view.measure) || view.measure === "area";
  const when = view.when && `${capitalised(view.when.trim())}, `;
  const seen = `${when}${leader} ${marginWords(duel, view, ` than ${rival}`)}.`;
  if (wins + losses > 0 || winsAcross) {
    const better = `${when}${leader} is better than ${rival}: it ${marginWords(duel, view)}.`;
    return [isOfQuality && isDecided(duel) ? better : seen, significanceSentence(duel)];
  }
  const hadSeeds = tests.some(({ outcome }) => outcome === "not significant");
  if (hadSeeds || across?.outcome === "not significant") {
    const doubt = isOfQuality
      ? `neither ${leader} nor ${rival} is significantly better`
      : `${leader} and ${rival} do not differ significantly`;
    const scope = hadSeeds || tests.length === 0 ? "" : " across the graphs, and there are too few seeds to test each";
    return [
      `${capitalised(view.when.trim()) || "Overall"}, ${doubt}${scope}.`,
      `${leader} ${marginWords(duel, view)}.`,
    ];
  }
  const units = [...tests.length > 0 ? ["seeds"] : [], ...across ? ["graphs"] : []];
  return [seen, `There are too few ${listed(units) || "single runs"} for a test to tell this from chance.`];
}

function significanceSentence({ margins, tests, across, wins, losses, winsAcross }: Duel): string {
  if (margins.length === 1 && wins === 1) return `The difference is significant (${formatP(tests[0].pHolm)}).`;
  const sides = [[wins, "in its favour"], [losses, "against it"]] as const;
  const onEach = listed(sides.flatMap(([count, side]) => count > 0 ? `on ${counted(count, "graph")} ${side}` : []));
  if (!across) return `The difference is significant ${onEach}.`;
  const overall = `across the graphs (${formatP(across.pHolm)})`;
  if (winsAcross) return `The difference is significant ${overall}${onEach && `, and ${onEach}`}.`;
  const rest = across.outcome === "too few" ? "too few graphs differ to say so in general" : `not ${overall}`;
  return `The difference is significant ${onEach}, but ${rest}.`;
}

/** As in "finds smaller covers on 7 of 12 graphs, by 3 to 360 vertices on average, and larger ones on 1, by 2". */
function marginWords({ margins }: Duel, { measure, name, unit, sign }: Comparisons, than = ""): string {
  const [lower, higher] = sign > 0 ? ["lower", "higher"] : ["higher", "lower"];
  const [ahead, behind] = OF_SIZE.includes(measure)
    ? ["finds smaller covers", "larger ones"]
    : [`has a ${lower} ${name}`, `a ${higher} one`];
  const leads = margins.map(({ margin }) => margin).filter((margin) => margin > 0);
  const lags = margins.map(({ margin }) => -margin).filter((margin) => margin > 0);
  const where = margins.length === 1 ? shortened(margins[0].graph) : `${leads.length} of ${margins.length} graphs`;
  const rest = lags.length > 0 ? `, and ${behind} on ${lags.length}, by ${amountRange(lags, "")}` : "";
  return `${ahead}${than} on ${where}, by ${amountRange(leads, unit)} on average${rest}`;
}

/** A sentence on the order of all labels and on the `others` that a test decides, in ever shorter forms. */
function orderSentences(places: string[][], others: Duel[]): string[] {
  const [decided = []] = groupsBy(others.filter(isDecided), "leader").sort((a, b) => b.length - a.length);
  const beaten = (most: number): string =>
    decided.length === 0
      ? ""
      : `; ${few([decided[0].leader])} is significantly ahead of ${few(decided.map(({ rival }) => rival), most)}`;
  const order = (most: number): string => {
    const shown = places.flat().slice(0, most);
    const first = places.map((place) => place.filter((label) => shown.includes(label)).map(shortened).join(" = "));
    const rest = places.flat().length - shown.length;
    return `By mean rank the order is ${first.filter(Boolean).join(", ")}${rest > 0 ? ` and ${rest} more` : ""}`;
  };
  return [`${order(6)}${beaten(3)}.`, `${order(3)}${beaten(1)}.`, `${order(3)}.`, `${order(2)}.`];
}
