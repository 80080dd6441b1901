// Home Assistant swaps HTMLElement for a polyfill while it starts, and this file can come first.
// Lit and the cards are evaluated only after that, or they would extend the wrong class.
customElements.whenDefined("home-assistant").then(() => import("./register"));

export {};
