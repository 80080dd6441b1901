// An appliance's situation in words.
import type { Format } from "../format";
import {
  type Appliance,
  type Block,
  bandOf,
  openRecommendations,
  type Recommendation,
  scheduleOf,
} from "../home";

/** Returns the next change that the plan makes to a load: when, and in words. */
export function nextChange(appliance: Appliance, format: Format, now: number) {
  const { modes, detail } = appliance.store ?? {};
  if (bandOf(appliance)) {
    const at = detail?.values.time?.value ?? 0;
    return detail && at > now ? { at, words: format.phrase(detail) } : undefined;
  }
  const ahead = ({ start }: Block) => start > now;
  const change = modes?.find(ahead);
  const block = modes ? change : scheduleOf(appliance)?.blocks.find(ahead);
  if (!block) return undefined;
  const time = format.when(block.start);
  const words = change
    ? format.text("mode_from", { mode: format.text(`mode_${change.mode}`), time })
    : format.text("starts", { time });
  return { at: block.start, words };
}

/** Returns what happens next, such as "Starts 02:15". */
export function nextStep(appliance: Appliance, format: Format): string {
  const { store } = appliance;
  if (store) {
    const next = store.blocks.find(({ end }) => end > Date.now());
    const step =
      next && next.start > Date.now() && !store.drawing && !store.modes && !bandOf(appliance)
        ? format.text("starts", { time: format.when(next.start) })
        : format.status(appliance.status);
    const { dial } = store;
    return dial?.value == null ? step : `${format.figure(dial.value, dial.quantity)} · ${step}`;
  }
  const [block] = appliance.run?.blocks ?? [];
  const [advised] = openRecommendations(appliance)[0]?.blocks ?? [];
  if (block && appliance.status === "planned") {
    return format.text("starts", { time: format.when(block.start) });
  }
  if (block && appliance.status === "running") {
    return format.text("runs_until", { time: format.when(block.end) });
  }
  if (advised) return format.text("recommended_at", { time: format.when(advised.start) });
  return format.status(appliance.status);
}

/** Returns the whole of it: "Starts 02:15, ready by 07:00, saves €0.31". */
export function summary(appliance: Appliance, format: Format): string {
  const { run } = appliance;
  const parts = [nextStep(appliance, format)];
  if (run?.requested && !run.locked) {
    parts.push(format.text("ready_by_time", { time: format.when(appliance.ready_by) }));
  }
  const amount = format.money(Math.abs(run?.saving ?? 0));
  if (run && amount !== format.money(0)) {
    parts.push(format.text(run.saving > 0 ? "saves" : "costs_more", { amount }));
  }
  return parts.join(", ");
}

/** Returns a store's warning, or why a run or a part of it is not in the plan. */
export function trouble({ run, store }: Appliance, format: Format): string | undefined {
  if (store?.warning) return format.phrase(store.warning);
  if (!run?.obstacle) return undefined;
  const reason = format.reason(run.obstacle);
  return run.blocks.length || run.earlier_minutes
    ? format.text("short", { energy: format.energy(run.shortfall), reason })
    : format.text("unplanned", { reason });
}

export function advice(recommendation: Recommendation, format: Format): string {
  const times = recommendation.blocks.map((block) => format.span(block)).join(", ");
  return `${times} · ${format.money(recommendation.cost)}`;
}
