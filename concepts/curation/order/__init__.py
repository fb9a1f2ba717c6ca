"""The order of a working copy's tree, and keeping its arrays sound."""
