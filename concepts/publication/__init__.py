"""From a working copy to a release: checking, files, read rows and withdrawal."""
