"""How times, numbers and units are written, and the error for what cannot be read."""
