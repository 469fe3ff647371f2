"""Scores against labelled files."""
