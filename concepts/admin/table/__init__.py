"""The table: concepts as rows, and any fields and languages as columns."""
