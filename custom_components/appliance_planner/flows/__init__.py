"""The forms for a home, its tariff and its appliances."""
