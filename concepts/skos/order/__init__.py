"""The order of siblings, and the guide terms between them."""
