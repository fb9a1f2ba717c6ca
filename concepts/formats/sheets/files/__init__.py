"""The file formats of spreadsheets: between bytes and tables of text."""
