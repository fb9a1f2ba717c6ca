"""Running SPARQL queries, each in a process that can be stopped. No database is read here."""
