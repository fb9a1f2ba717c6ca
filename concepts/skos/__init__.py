"""The SKOS model in plain Python, without Django: terms, graphs, differences and checks."""
