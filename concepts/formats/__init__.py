"""Vocabulary files in and out, in plain Python: RDF, spreadsheets and the repair of Turtle."""
