import type { Format } from "./format";

/** What the parts of a card need in order to show something and to act on it. */
export interface View {
  format: Format;
  now: number;
  busy: boolean;
  /** Performs an action. A refusal is shown on the card. */
  act(action: string, data: object): Promise<boolean>;
}
