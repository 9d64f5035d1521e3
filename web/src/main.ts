// Joins the parts of the page. Each that computes has a worker of its own, so none waits for another.

import { fromAddress, toAddress, toArguments } from "./choice";
import { setCurrent, showCore } from "./core";
import { DataPanel } from "./data";
import { find } from "./dom";
import { Engine, unpack } from "./engine";
import { CoreForm } from "./form";
import { Lessons } from "./lesson";
import type { Form } from "./protocol";

const status = find("p", "status");

function run(form: Form, wasm: ArrayBuffer, generator: Engine): void {
  const lessons = new Lessons(new Engine(wasm));
  const data = new DataPanel(form, new Engine(wasm));
  const coreForm = new CoreForm(form, () => {
    const { choice } = coreForm;
    const [call, start] = [toArguments(choice.kind, choice.flags), performance.now()];
    history.replaceState(null, "", toAddress(choice));
    setCurrent(false);
    status.textContent = "Generating\u2026";
    generator.ask({ ask: "core", arguments: call }, (answer) => {
      data.follow(choice);
      coreForm.complain("error" in answer ? answer.error : "");
      if ("error" in answer) {
        status.textContent = "The form has an error, so this is not its core.";
        return;
      }
      showCore(answer.value);
      setCurrent(true);
      status.textContent = `Generated in ${Math.ceil(performance.now() - start)} ms.`;
      lessons.follow(call);
    });
  });
  const readAddress = () => {
    const [choice, unknown] = fromAddress(form, location.hash);
    const notice = find("p", "notice");
    notice.hidden = unknown.length === 0;
    notice.textContent = `These parts of the address mean nothing here, and were left out: ${unknown.join(", ")}`;
    coreForm.show(choice);
  };
  window.onhashchange = readAddress;
  readAddress();
  find("span", "version").textContent = form.version;
}

async function load(): Promise<void> {
  const wasm = await unpack(find("script", "engine").text);
  const generator = new Engine(wasm);
  generator.ask({ ask: "form" }, (answer) => {
    if ("error" in answer) status.textContent = answer.error;
    else run(answer.value, wasm, generator);
  });
}

load().catch((error: unknown) => {
  status.textContent = `This browser cannot run the generator: ${String(error)}`;
});
