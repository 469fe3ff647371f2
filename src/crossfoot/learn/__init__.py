"""Learning table boundaries, columns and rows from labelled text."""
