"""Text from the clipboard: a block of spreadsheet cells, or an indented list."""
