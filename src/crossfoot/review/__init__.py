"""The review queue in a browser."""
