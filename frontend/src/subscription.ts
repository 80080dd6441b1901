import type { ReactiveController, ReactiveControllerHost } from "lit";
import { type Connection, DOMAIN, type Refusal } from "./hass";
import type { Snapshot } from "./home";

const RETRY_MS = 3000;

/** Keeps a card's snapshot current, through reconnects and restarts. */
export class Subscription implements ReactiveController {
  snapshot: Snapshot = { state: "loading" };
  private connection?: Connection;
  private message = "";
  private attempt = 0;
  private retry?: number;
  private unsubscribe?: () => Promise<void>;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  /** Follows these fields from now on. The same ones again change nothing. */
  follow(connection: Connection, fields: object): void {
    const message = JSON.stringify({ type: `${DOMAIN}/subscribe`, ...fields });
    if (connection === this.connection && message === this.message) return;
    this.hostDisconnected();
    this.connection = connection;
    this.message = message;
    connection.addEventListener("ready", this.open);
    connection.addEventListener("disconnected", this.forget);
    this.open();
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.connection?.removeEventListener("ready", this.open);
    this.connection?.removeEventListener("disconnected", this.forget);
    this.connection = undefined;
    this.unsubscribe?.().catch(() => undefined);
    this.forget();
  }

  // A new socket numbers its commands afresh, so an old subscription must not be ended on it.
  private readonly forget = (): void => {
    this.attempt++;
    this.unsubscribe = undefined;
    clearTimeout(this.retry);
  };

  // The connection's own resubscribing gives up if it is back before the integration is.
  private readonly open = async (): Promise<void> => {
    if (!this.connection?.connected) return;
    this.forget();
    const attempt = this.attempt;
    const show = (snapshot: Snapshot) => {
      if (attempt !== this.attempt) return;
      // A reload takes a moment, in which the last plan is better than a flicker.
      if (snapshot.state === "loading" && this.snapshot.state === "ready") return;
      this.snapshot = snapshot;
      this.host.requestUpdate();
    };
    try {
      const options = { resubscribe: false };
      const end = await this.connection.subscribeMessage(show, JSON.parse(this.message), options);
      if (attempt === this.attempt) this.unsubscribe = end;
      else await end();
    } catch (error) {
      if (attempt !== this.attempt) return;
      const { code } = error as Refusal;
      if (code === "unauthorized") show({ state: "unauthorized" });
      else if (code === "invalid_format") show({ state: "unknown_appliance" });
      else {
        show({ state: "unreachable" });
        this.retry = window.setTimeout(this.open, RETRY_MS);
      }
    }
  };
}
