"""Tests that drive the demo: a real Home Assistant, and a browser."""
