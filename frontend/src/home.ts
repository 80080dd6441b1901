// What the subscription sends. Times are milliseconds since the epoch, and power is in watts.

export interface Block {
  start: number;
  end: number;
}

export interface Schedule {
  blocks: Block[];
  cost: number;
  energy: number;
}

export interface Run extends Schedule {
  requested: boolean;
  under_way: boolean;
  /** It can no longer be stopped or moved. */
  locked: boolean;
  reason: string | null;
  obstacle: string | null;
  shortfall: number;
  saving: number;
  minutes: number;
  earlier_minutes: number;
}

export interface Recommendation extends Schedule {
  date: string;
  chance: number;
}

export interface Habits {
  cycles: number;
  history_days: number;
  on_defaults: boolean;
  duration_minutes: number;
  planned_minutes: number;
  energy: number;
  peak_power: number;
  hours_are_typed: boolean;
  profile: { step_minutes: number; mean: number[]; peak: number[] };
  /** By weekday from Monday, and by hour. */
  week: number[][] | null;
}

export type Quantity =
  | "celsius"
  | "kelvin"
  | "percent"
  | "kwh"
  | "watt"
  | "ampere"
  | "litre"
  | "minutes"
  | "number"
  | "moment"
  /** The minute of the day on the home's clock. */
  | "clock";

/** A key of the cards' texts, and what fills it in. */
export interface Phrase {
  key: string;
  values: Record<string, { value: number; quantity: Quantity }>;
}

export interface Dial {
  quantity: Quantity;
  low: number;
  high: number;
  value: number | null;
  goal: number | null;
  band: [number, number] | null;
}

export interface Control {
  entity_id: string;
  key: string;
  /** The button that unsets it. */
  withdraw: string | null;
}

export const MODES = ["charge", "hold", "export", "normal"] as const;

export interface ModeBlock extends Block {
  mode: (typeof MODES)[number];
}

/** A load with a level, such as a tank or a car. Its blocks are when it charges. */
export interface Store extends Schedule {
  icon: string;
  summary: Phrase;
  detail: Phrase | null;
  warning: Phrase | null;
  dial: Dial | null;
  drawing: boolean;
  discharges: Block[];
  /** What an inverter is told, for the whole of its plan. */
  modes: ModeBlock[] | null;
  /** The kWh that it discharges. */
  given: number;
  controls: Control[];
  savings: number | null;
}

export interface Lessons {
  history_days: number;
  on_defaults: boolean;
  facts: Phrase[];
  week: number[][] | null;
  week_title: string | null;
}

export interface Appliance {
  index: number;
  name: string;
  type: string;
  entity_id: string;
  ready_by_entity_id: string | null;
  status: string;
  control_off: boolean;
  may_control: boolean;
  ready_by: number;
  run: Run | null;
  recommendations: Recommendation[];
  /** Power is negative while it discharges. A level is on the dial, at the end of its step. */
  lane?: { preference: number[]; power: number[]; level?: (number | null)[] };
  habits?: Habits;
  store?: Store;
  lessons?: Lessons;
}

export interface Timeline {
  start: number;
  step: number;
  prices: number[];
  estimated: boolean[];
  limit: number[];
  base: number[];
  solar: number[];
}

export interface Home {
  id: string;
  slot: number;
  appliances: Appliance[];
  savings?: number;
  provisional?: boolean;
  automatic?: boolean;
  timeline?: Timeline;
}

export type Absence =
  | "loading"
  | "no_home"
  | "several_homes"
  | "unknown_home"
  | "unknown_appliance"
  | "not_loaded"
  | "unauthorized"
  | "unreachable";

export type Snapshot = { state: "ready"; home: Home } | { state: Absence };

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

export const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** Returns what the plan holds for a load of any kind. */
export const scheduleOf = ({ run, store }: Appliance): Schedule | undefined => run ?? store;

/** Tells a load that only moves energy in time from one that uses it. */
export const isBuffer = ({ store }: Appliance): boolean => !!(store?.modes || store?.given);

/** Returns the band of a store that runs on and off all day to stay within it. */
export const bandOf = ({ store }: Appliance) => (store?.modes ? undefined : store?.dial?.band);

export const plannedCost = ({ appliances }: Pick<Home, "appliances">): number =>
  sum(appliances.map((appliance) => scheduleOf(appliance)?.cost ?? 0));

/** Returns the recommendations that can be accepted: an appliance has one run at a time. */
export const openRecommendations = (appliance: Appliance): Recommendation[] =>
  appliance.run ? [] : appliance.recommendations;
