"""Work on many concepts at once: replacing a phrase, changing a selection, and exporting all."""
