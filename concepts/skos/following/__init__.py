"""What follows from an edit, so that it leaves no statement behind that contradicts it."""
