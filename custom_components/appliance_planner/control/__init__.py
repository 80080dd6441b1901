"""Carries out what loads decide: stores it, and sends it through one gate."""
