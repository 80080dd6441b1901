// The plans between cheapest and most comfortable, from `get_tradeoffs`.
import { DOMAIN, type Hass, perform } from "./hass";
import { type Block, HOUR, type Home, type Store } from "./home";

export interface Offer {
  id: string;
  /** No better plan exists for its comfort. */
  isProven: boolean;
  cost: number;
  comfort: number;
  blocks: (Block & { appliance: string })[];
}

interface Response {
  plans: {
    id: string;
    status: string;
    cost: number;
    penalty: number;
    comfort: number;
    runs: { appliance: string; start: string; end: string }[];
    stores?: { name: string; blocks: { start: string; end: string }[] }[];
  }[];
}

// Finding a front takes the server seconds, so cards and visits share the last one of each home.
const fronts = new Map<string, { basis: string; offers: Promise<Offer[]> }>();

// Roughly, because every plan moves a store's figures a little, and a search takes seconds.
function needOf({ energy, dial, modes, blocks: [first] }: Store): number[] {
  // A battery needs nothing: its figures follow the runs, and every cloud.
  if (modes) return [];
  return [energy, dial?.goal ?? 0, (first?.start ?? 0) / (2 * HOUR)].map(Math.round);
}

/** Returns a text that changes with what a front rests on, but not with the plan picked from it. */
export function basisOf({ id, appliances, timeline }: Home): string {
  const runs = appliances.map(({ name, run, ready_by, store }) =>
    store ? [name, needOf(store)] : run && [name, run.under_way, run.minutes, ready_by],
  );
  const day = timeline?.prices.slice(0, (24 * 3_600_000) / timeline.step);
  return JSON.stringify([id, runs, timeline?.start, day]);
}

export function fetchFront(hass: Hass, home: Home, afresh: boolean): Promise<Offer[]> {
  const basis = basisOf(home);
  const known = fronts.get(home.id);
  if (known?.basis === basis && !afresh) return known.offers;
  // One search at a time, and none for a basis that is gone by its turn.
  const isWanted = () => fronts.get(home.id)?.basis === basis;
  const offers = Promise.allSettled([known?.offers]).then(() =>
    isWanted() ? ask(hass, home) : [],
  );
  fronts.set(home.id, { basis, offers });
  offers.catch(() => isWanted() && fronts.delete(home.id));
  return offers;
}

async function ask(hass: Hass, home: Home): Promise<Offer[]> {
  const data = { config_entry_id: home.id };
  const { plans } = await perform<Response>(hass, `${DOMAIN}.get_tradeoffs`, data, true);
  return plans.map(({ id, status, cost, penalty, comfort, runs, stores = [] }) => ({
    id,
    isProven: status === "optimal",
    cost: cost + penalty,
    comfort,
    blocks: [
      ...runs,
      ...stores.flatMap(({ name, blocks }) =>
        blocks.map((block) => ({ ...block, appliance: name })),
      ),
    ].map(({ appliance, start, end }) => ({
      appliance,
      start: Date.parse(start),
      end: Date.parse(end),
    })),
  }));
}

/** Tells whether an offer starts every run that is still ahead when the present plan does. */
export function isCurrent(offer: Offer, home: Home, now: number): boolean {
  const ahead = (blocks: Block[]) => blocks.flatMap(({ start }) => (start > now ? start : []));
  return home.appliances.every(({ name, run, store }) => {
    // A store is fitted round the runs again at each plan.
    if (store) return true;
    const offered = offer.blocks.filter(({ appliance }) => appliance === name);
    return `${ahead(offered)}` === `${ahead(run?.blocks ?? [])}`;
  });
}
