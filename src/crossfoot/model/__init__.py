"""Frozen, typed records that pass between stages."""
