"""Results in SQLite or PostgreSQL. Start from `crossfoot.store.database.Store`.

Nothing is imported here, so that workers can prepare rows without loading SQLAlchemy.
"""
