import type { Format } from "./format";
import type { Hass } from "./hass";

/** What the parts of a card need in order to show something and to act on it. */
export interface View {
  format: Format;
  now: number;
  busy: boolean;
  states: Hass["states"];
  /** Performs an action. A refusal is shown on the card. */
  act(action: string, data: object): Promise<boolean>;
  /** Like `act`, but also while another action is under way: a choice is no double tap. */
  set(action: string, data: object): Promise<boolean>;
}
