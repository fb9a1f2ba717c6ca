"""The bar above the table: actions on a selection, find and replace, and the download."""
