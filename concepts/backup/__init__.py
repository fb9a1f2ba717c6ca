"""What outlives an installation: backups, and the site as static files."""
