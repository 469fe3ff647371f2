"""Runs the stages, and loops back from a failed sum to an earlier stage."""
