"""Defining a scheme's fields, keeping their list, and checking their values."""
