"""Working out which concepts and statements somebody else's sheet stands for."""
