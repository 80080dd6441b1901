"""How a heated or cooled room answers power and the weather."""
