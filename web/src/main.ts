// Joins the parts of the page. Each part that computes has a worker of its own, so none waits for
// another.

import { type Place, Trail, type View, fromAddress } from "./address";
import { Bar } from "./bar";
import { type Choice, loaded } from "./choice";
import { DataBox } from "./data/box";
import { find } from "./dom";
import { Engine, compile } from "./engine";
import { type Chooser, CoreForm } from "./form";
import { LessonView } from "./lesson/view";
import type { Answer, Call, Core, Form, Settled } from "./protocol";
import { Results } from "./results";

const VIEWS: View[] = ["generator", "lesson"];

class Page implements Chooser {
  private readonly trail = new Trail();
  private readonly coreForm: CoreForm;
  private readonly results: Results;
  private readonly lesson: LessonView;
  private readonly data: DataBox;
  private readonly bar: Bar;
  private place: Place;
  /** The call of the core that the results show. */
  private generated?: Call;

  constructor(
    private readonly form: Form,
    private readonly generator: Engine,
    wasm: WebAssembly.Module,
  ) {
    const load = (call: Call) => {
      this.coreForm.forgetEdit();
      this.choose(loaded(this.choice, call));
    };
    this.coreForm = new CoreForm(form, this);
    this.lesson = new LessonView(find("section", "lesson"), new Engine(wasm), load);
    this.data = new DataBox(find("section", "data"), form, new Engine(wasm), load);
    this.results = new Results((panel) => {
      if (panel === "data" && this.generated) this.data.follow(this.generated);
    }, load);
    this.bar = new Bar({
      cancel: () => {
        generator.cancel();
        this.bar.cancelled();
      },
      retry: this.update.bind(this),
      visitError: this.coreForm.visitError.bind(this.coreForm),
      lingers: this.coreForm.withdraw.bind(this.coreForm, false),
    });
    for (const view of VIEWS) {
      find("button", `to-${view}`).onclick = () => {
        if (view !== this.place.view) this.go({ ...this.place, view });
      };
    }
    window.onpopstate = () => {
      this.place = this.readAddress();
      this.coreForm.forgetEdit();
      this.update();
    };
    this.place = this.readAddress();
    this.update();
  }

  get choice(): Choice {
    return this.place.choice;
  }

  choose(choice: Choice, typing?: string): void {
    this.go({ ...this.place, choice }, typing);
  }

  private go(place: Place, typing?: string): void {
    this.place = place;
    this.trail.advance(place, typing);
    find("p", "notice").hidden = true;
    this.update();
  }

  private readAddress(): Place {
    const [place, unknown] = fromAddress(this.form, location.hash);
    const notice = find("p", "notice");
    notice.hidden = unknown.length === 0;
    notice.textContent = `These parts of the address mean nothing here, and were left out: ${unknown.join(", ")}`;
    return this.trail.recall() ?? place;
  }

  private update(): void {
    for (const view of VIEWS) {
      find("button", `to-${view}`).ariaCurrent = view === this.place.view ? "page" : null;
    }
    find("div", "generator").hidden = this.place.view !== "generator";
    find("section", "lesson").hidden = this.place.view !== "lesson";
    this.bar.start();
    const { call, examples } = this.choice;
    this.generator.ask({ ask: "settle", call, examples }, (answer) => {
      if ("error" in answer) this.finish(answer, call);
      else this.generate(answer.value);
    });
  }

  private generate(settled: Settled): void {
    const { call } = settled;
    this.place = { ...this.place, choice: { ...this.choice, job: settled.job } };
    this.trail.amend(this.place, call);
    this.coreForm.show(settled);
    if (this.place.view === "lesson") {
      this.bar.cancelled();
      this.lesson.follow(call);
      return;
    }
    this.lesson.pause();
    this.generator.ask({ ask: "core", call }, (answer) => {
      this.finish(answer, call);
    });
  }

  private finish(answer: Answer<Core>, call: Call): void {
    if ("error" in answer) {
      this.coreForm.complain(answer.error);
      this.bar.failed();
      return;
    }
    this.generated = call;
    this.coreForm.withdraw(true);
    this.results.show(answer.value);
    this.bar.done(answer.value);
  }
}

async function load(): Promise<void> {
  const wasm = await compile(find("script", "engine").text);
  const generator = new Engine(wasm);
  generator.ask({ ask: "form" }, (answer) => {
    if ("error" in answer) {
      find("p", "status").textContent = answer.error.message;
      return;
    }
    find("span", "version").textContent = answer.value.version;
    new Page(answer.value, generator, wasm);
  });
}

load().catch((error: unknown) => {
  find("p", "status").textContent = `This browser cannot run the generator: ${String(error)}`;
});
