// A worker that answers only the latest request.

import type { Answer, Request, Values } from "./protocol";

/** The bundle of worker.ts, which build.js puts here. */
declare const WORKER_SOURCE: string;

/** The milliseconds after which outdated work is stopped, and no longer waited for. */
const PATIENCE = 250;
const script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

interface Job {
  request: Request;
  deliver: (answer: never) => void;
}

/** The WebAssembly, from the gzip in base64 that the page holds. */
export function unpack(text: string): Promise<ArrayBuffer> {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

export class Engine {
  private worker?: Worker;
  /** The request whose answer is wanted, and the one that the worker has. */
  private latest?: Job;
  private running?: Job;
  private timer?: number;

  constructor(private readonly wasm: ArrayBuffer) {}

  /** `deliver` is never called if another request comes first. */
  ask<Asked extends Request>(
    request: Asked,
    deliver: (answer: Answer<Values[Asked["ask"]]>) => void,
  ): void {
    this.latest = { request, deliver };
    if (this.running) this.stopSoon();
    else this.start();
  }

  /** Gives up on the latest request. */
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
    if (this.running) (this.worker ??= this.newWorker()).postMessage(this.running.request);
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
      this.finish({ error: `This browser cannot run the generator: ${message}` });
    };
    worker.postMessage(this.wasm);
    return worker;
  }
}
