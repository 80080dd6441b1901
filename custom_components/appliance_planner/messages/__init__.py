"""Translated texts and errors."""
