"""Cars and their chargers."""
