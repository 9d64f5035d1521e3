// Draws the results of the data box: a table of lines, or the codes that Identify has found.

import { make } from "../dom";
import type { Candidate, Findings, ResultRow, Table, Verdict } from "./protocol";

const VERDICTS: Record<Verdict, string> = {
  done: "done",
  good: "good",
  corrected: "corrected",
  bad: "bad",
  unusable: "not usable",
};

function badge(verdict: Verdict, count?: number): HTMLElement {
  const text = count === undefined ? VERDICTS[verdict] : `${String(count)} ${VERDICTS[verdict]}`;
  return make("span", { className: `verdict ${verdict}` }, text);
}

/** The line that says what was read, and how many lines had each verdict. */
export function total(report: Table | Findings): (Node | string)[] {
  const totals = report.is === "table" ? report.totals.filter(([own]) => own !== "done") : [];
  const badges = totals.flatMap(([verdict, count]) => [" ", badge(verdict, count)]);
  return [`Read ${report.read}.`, ...badges];
}

export function table({ head, rows, omitted, totals }: Table): HTMLElement[] {
  const isJudged = totals.some(([verdict]) => verdict !== "done");
  const row = ({ line, cells, verdict, detail }: ResultRow) => {
    const values = cells.map((text, at) => {
      const cell = make("td", { className: "value" }, text);
      cell.dataset.heading = head[at];
      return cell;
    });
    const judgement = verdict === "done" ? [] : [badge(verdict), " ", make("small", {}, detail)];
    const last = isJudged ? [make("td", { className: "judgement" }, ...judgement)] : [];
    return make("tr", {}, make("th", { scope: "row" }, String(line)), ...values, ...last);
  };
  const headings = ["Line", ...head, ...(isJudged ? ["Verdict"] : [])];
  const top = make("tr", {}, ...headings.map((text) => make("th", { scope: "col" }, text)));
  const body = make("tbody", {}, ...rows.map(row));
  const shown = make("table", { id: "data-table" }, make("thead", {}, top), body);
  const more = `${String(omitted)} more rows are not shown. The total and the copied results include them.`;
  return omitted > 0 ? [shown, make("small", {}, more)] : [shown];
}

export function findings(
  { candidates, advice }: Findings,
  load: (candidate: Candidate) => void,
): HTMLElement[] {
  const card = (candidate: Candidate, at: number) => {
    const button = make("button", { className: at === 0 ? "primary" : "" }, "Load this code");
    button.ariaLabel = `Load this code: ${candidate.title}`;
    button.onclick = () => {
      load(candidate);
    };
    const rank = make("small", {}, at === 0 ? "Best fit" : "Also fits");
    const top = make("div", { className: "row" }, make("h3", {}, rank, candidate.title), button);
    const sentences = candidate.sentences.map((text) => make("p", {}, text));
    return make("article", { className: "candidate" }, top, ...sentences);
  };
  const why = advice.length > 0 ? [make("p", { className: "warning" }, advice.join("\n"))] : [];
  return [...candidates.map(card), ...why];
}
