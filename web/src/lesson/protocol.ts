import type { Call } from "../protocol";

export interface LessonQuestion {
  call: Call;
}
export type Lesson = null;
