// Runs the library off the main thread. Its first message is the WebAssembly; the rest are questions.

import { type Question, failure } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  buffer: (length: number) => number;
  answer: () => number;
}

const TOO_LARGE = "This needs more memory than a browser gives the page. Try a smaller core.";
let compiled: WebAssembly.Module;
let library: Exports | undefined;

function ask(question: Question): unknown {
  library ??= new WebAssembly.Instance(compiled).exports as unknown as Exports;
  const { memory, buffer, answer } = library;
  const view = (length: number) => {
    // An address is unsigned, and asking for it may move the memory.
    const address = buffer(length) >>> 0;
    return new Uint8Array(memory.buffer, address, length);
  };
  const text = new TextEncoder().encode(JSON.stringify(question));
  view(text.length).set(text);
  return JSON.parse(new TextDecoder().decode(view(answer())));
}

onmessage = ({ data }: MessageEvent<WebAssembly.Module | Question>) => {
  if (!("ask" in data)) {
    compiled = data;
    return;
  }
  try {
    postMessage(ask(data));
  } catch {
    // It ran out of memory or of 32-bit numbers, and its state cannot be trusted.
    library = undefined;
    postMessage(failure(TOO_LARGE));
  }
};
