"""Plugins: a taxonomy, and the wording and conventions of a country."""
