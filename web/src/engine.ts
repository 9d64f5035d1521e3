// A worker that answers only the latest question.

import { type Answer, type Question, type Values, failure } from "./protocol";

/** The bundle of worker.ts, which build.js puts here. */
declare const WORKER_SOURCE: string;

/** The milliseconds after which outdated work is stopped, and no longer waited for. */
const PATIENCE = 250;
const script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

interface Job {
  question: Question;
  deliver: (answer: never) => void;
}

/** Compiles the WebAssembly, which the page holds as gzip in base64. All workers share the result. */
export async function compile(text: string): Promise<WebAssembly.Module> {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

export class Engine {
  private worker?: Worker;
  /** The question whose answer is wanted, and the one that the worker has. */
  private latest?: Job;
  private running?: Job;
  private timer?: number;

  constructor(private readonly wasm: WebAssembly.Module) {}

  /** `deliver` is never called if another question comes first. */
  ask<Asked extends Question>(
    question: Asked,
    deliver: (answer: Answer<Values[Asked["ask"]]>) => void,
  ): void {
    this.latest = { question, deliver };
    if (this.running) this.stopSoon();
    else this.start();
  }

  /** Gives up on the latest question. */
  cancel(): void {
    this.latest = undefined;
    if (this.running) this.stopSoon();
  }

  private stopSoon(): void {
    this.timer ??= window.setTimeout(() => {
      this.worker?.terminate();
      this.worker = undefined;
      this.start();
    }, PATIENCE);
  }

  private start(): void {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    this.running = this.latest;
    if (this.running) (this.worker ??= this.newWorker()).postMessage(this.running.question);
  }

  private finish(answer: unknown): void {
    const done = this.running === this.latest ? this.latest : undefined;
    if (done) this.latest = undefined;
    this.start();
    done?.deliver(answer as never);
  }

  private newWorker(): Worker {
    const worker = new Worker(script);
    worker.onmessage = ({ data }) => {
      if (worker === this.worker) this.finish(data);
    };
    worker.onerror = ({ message }) => {
      if (worker !== this.worker) return;
      this.finish(failure(`This browser cannot run the generator: ${message}`));
    };
    worker.postMessage(this.wasm);
    return worker;
  }
}
