// The search box, which finds any code, CRC, standard or sequence by any of its names.

import { find, make } from "./dom";
import type { Job, Start } from "./protocol";

/** The most results that are listed. */
const LISTED = 12;

const NOTHING =
  "Nothing has that name. To find the code of captured frames, use Identify in the tab “Your data”.";

interface Entry {
  job: Job;
  start: Start;
}

/** Only the letters and digits, so that `crc32` finds CRC-32. */
const plain = (text: string) => text.toLowerCase().replace(/[^a-z0-9]/g, "");

/** Each word of a text, and each of its ends, such as the MODBUS of CRC-16/MODBUS. */
function words(text: string): string[] {
  const ends = (word: string) =>
    word.split(/[-/(]/).map((_, at, parts) => parts.slice(at).join(""));
  return text.split(/\s+/).flatMap(ends).map(plain);
}

/** How well an entry fits a query: 0 is best, and undefined is not at all. */
function rank({ job, start }: Entry, query: string): number | undefined {
  const names = [start.name, ...start.aliases];
  const wanted = query
    .split(/[\s(),]+/)
    .map(plain)
    .filter(Boolean);
  const has = (...texts: string[]) => {
    const own = words(texts.join(" "));
    return wanted.every((word) => own.some((one) => one.startsWith(word)));
  };
  const place = [
    names.some((name) => plain(name) === plain(query)),
    // A family comes before the many standards that use it.
    start.examples.length > 0 && has(...names, start.about),
    has(...names),
    has(...names, start.about),
    has(...names, start.about, start.keywords, job.title),
  ].indexOf(true);
  return place < 0 ? undefined : place;
}

function matches(jobs: Job[], query: string): Entry[] {
  // The job for C lists the same codes again, and each core has a button that leads there.
  const searched = jobs.filter(({ id }) => id !== "firmware");
  const entries = searched.flatMap((job) => job.starts.map((start) => ({ job, start })));
  const ranked = entries.flatMap((entry) => {
    const place = rank(entry, query);
    return place === undefined ? [] : [{ entry, place }];
  });
  const found = ranked.sort((one, other) => one.place - other.place).map(({ entry }) => entry);
  // Sizes that no name has, as in RS(200, 180), still lead to their family.
  const unsized = query.replace(/[\s(,]+\d+\)?/g, "");
  if (found.length === 0 && unsized !== query) return matches(jobs, unsized);
  // A list of codes makes a core with a mode for each.
  const job = jobs.find(({ id }) => id === "code");
  if (!job || !/^[a-z][\w/-]*(,[a-z][\w/-]*)+$/i.test(query)) return found;
  const call = { kind: "code", flags: [["code", query] as [string, string]] };
  const modes = { name: query, about: "One core with a mode for each code", call, examples: [] };
  return [...found, { job, start: { ...job.starts[0], ...modes } }];
}

export class Search {
  private readonly input = find("input", "search");
  private readonly list = find("ul", "found");
  private entries: Entry[] = [];
  private active = 0;

  constructor(
    private readonly jobs: Job[],
    private readonly picked: (job: Job, start: Start) => void,
  ) {
    this.input.oninput = this.input.onfocus = () => {
      this.show(this.input.value.trim());
    };
    this.input.onblur = () => {
      this.show("");
    };
    this.input.onkeydown = (event) => {
      const step = { ArrowDown: 1, ArrowUp: this.entries.length - 1 }[event.key];
      if (step !== undefined) this.mark((this.active + step) % (this.entries.length || 1));
      else if (event.key === "Enter") this.pick(this.active);
      else if (event.key === "Escape") this.show("");
      else return;
      event.preventDefault();
    };
    // A press in the list must not take the focus, as that would close the list before the click.
    this.list.onmousedown = (event) => {
      event.preventDefault();
    };
  }

  private show(query: string): void {
    const all = plain(query) ? matches(this.jobs, query) : [];
    this.entries = all.slice(0, LISTED);
    const rows = this.entries.map(({ job, start }, at) => {
      const onclick = () => {
        this.pick(at);
      };
      const about = make("small", {}, [job.title, start.about].filter(Boolean).join(" \u00b7 "));
      return make("li", { id: `found-${at}`, role: "option", onclick }, start.name, about);
    });
    const rest = all.length - this.entries.length;
    const note = rest > 0 ? `${rest} more match. Type another word.` : NOTHING;
    if (rest > 0 || all.length === 0) rows.push(make("li", { className: "note" }, note));
    this.list.replaceChildren(...rows);
    this.list.hidden = !query;
    this.input.ariaExpanded = String(Boolean(query));
    this.mark(0);
  }

  private mark(active: number): void {
    this.active = active;
    this.list.querySelectorAll("[role=option]").forEach((row, at) => {
      row.ariaSelected = String(at === active);
      if (at === active) row.scrollIntoView({ block: "nearest" });
    });
    this.input.setAttribute("aria-activedescendant", this.entries.length ? `found-${active}` : "");
  }

  private pick(at: number): void {
    const entry = this.entries[at];
    if (!entry) return;
    this.input.value = "";
    this.show("");
    this.picked(entry.job, entry.start);
  }
}
