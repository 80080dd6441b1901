"""Replays a real home through learning and planning. Run it with scripts/backtest."""
