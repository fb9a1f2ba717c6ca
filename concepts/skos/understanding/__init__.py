"""What a file's statements mean in plain SKOS, and which of its resources are its own."""
