"""The pages that find and review mappings to other vocabularies."""
