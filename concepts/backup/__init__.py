"""Backups: all that is stored, as one file that SQLite and PostgreSQL can both restore."""
