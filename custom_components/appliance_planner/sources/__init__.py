"""Readers that turn what Home Assistant holds into plain values."""
