"""Lines to tables. Knows no accounting."""
