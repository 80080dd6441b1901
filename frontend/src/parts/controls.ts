// What a person can do with an appliance.
import { nothing } from "lit";
import { DOMAIN } from "../hass";
import { type Appliance, HOUR, MINUTE, openRecommendations, type Recommendation } from "../home";
import type { TextKey } from "../texts";
import type { View } from "../view";
import { button } from "./basics";
import { momentOptions, momentsAhead, picker } from "./picker";

export interface Command {
  text: TextKey;
  action: string;
  data?: object;
}

const REQUEST: Command = { text: "request", action: "request_run" };
const START: Command = { text: "start_now", action: "start_now" };
const CANCEL: Command = { text: "cancel", action: "cancel_run" };
const STOP: Command = { text: "stop", action: "cancel_run" };
export const DISMISS: Command = { text: "dismiss", action: "cancel_run" };

export const accept = ({ date }: Recommendation): Command => ({
  text: "accept",
  action: "accept_recommendation",
  data: { date },
});

/** Returns the commands that apply now, the most likely first. */
export function commandsFor(appliance: Appliance): Command[] {
  const { run } = appliance;
  const [advised] = openRecommendations(appliance);
  const start = appliance.control_off ? [] : [START];
  if (!appliance.may_control) return [];
  if (advised) return [accept(advised), REQUEST, DISMISS];
  if (!run) return [REQUEST, ...start];
  if (!run.under_way) return [...start, CANCEL];
  // A machine that waits on its own timer can still be called off. A running cycle cannot.
  if (appliance.status === "planned") return [CANCEL];
  return run.locked ? [] : [appliance.control_off ? CANCEL : STOP];
}

export function commandButton(view: View, appliance: Appliance, command: Command, look = "") {
  const text = view.format.text(command.text);
  const data = { entity_id: appliance.entity_id, ...command.data };
  const press = () => view.act(`${DOMAIN}.${command.action}`, data);
  return button(view, text, press, look, `${text}: ${appliance.name}`);
}

export function readyByPicker(view: View, appliance: Appliance) {
  const { format } = view;
  const { ready_by_entity_id: entity_id, ready_by: current, run } = appliance;
  if (!entity_id || !appliance.may_control || run?.locked) {
    return nothing;
  }
  const byClock = [current, ...momentsAhead(view.now, 30 * MINUTE, 24 * HOUR)]
    .sort((a, b) => format.wallClock(a).localeCompare(format.wallClock(b)))
    .map((moment) => [format.wallClock(moment, "home"), format.time(moment)] as const);
  return picker(
    format.text("ready_by"),
    [...new Map(byClock)],
    format.wallClock(current, "home"),
    (time) => view.act("time.set_value", { entity_id, time }),
  );
}

export function movePicker(view: View, appliance: Appliance, slot: number) {
  const { format } = view;
  const { run, entity_id } = appliance;
  if (!run || run.under_way || !appliance.may_control) return nothing;
  const moments = momentsAhead(view.now, Math.max(slot, 15 * MINUTE), 36 * HOUR);
  const current = run.blocks[0]?.start;
  const options = momentOptions(format, moments, current);
  return picker(
    format.text("move_to"),
    current ? options : [["", "–"], ...options],
    current ? new Date(current).toISOString() : "",
    (start) => start && view.act(`${DOMAIN}.move_run`, { entity_id, start }),
  );
}
