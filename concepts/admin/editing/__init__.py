"""The pages on which concepts and collections are listed and edited."""
