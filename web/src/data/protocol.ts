import type { Call } from "../protocol";

export interface DataQuestion {
  call: Call;
}
export type Report = null;
