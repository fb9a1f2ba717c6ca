"""What stands around every page: the bar, the lists of settings, and the manual."""
