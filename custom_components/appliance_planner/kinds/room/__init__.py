"""Heated and cooled rooms."""
