"""The pages that publish, compare, restore and withdraw releases."""
