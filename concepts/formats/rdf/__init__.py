"""Reading and writing Turtle, N-Triples, RDF/XML and JSON-LD."""
