"""Hot-water tanks: what history teaches, and how much heat is left."""
