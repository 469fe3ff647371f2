"""Results in SQLite or PostgreSQL."""
