"""The web service: API, database and worker."""
