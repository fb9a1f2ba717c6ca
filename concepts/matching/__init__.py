"""Other vocabularies, outside or held here, as sources of mappings."""
