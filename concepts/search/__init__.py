"""Queries, keys, ranking and near misses, in plain Python, for drafts and releases alike."""
