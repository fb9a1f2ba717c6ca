"""Curating and publishing SKOS vocabularies."""

import sys

from .aliases import AliasFinder

sys.meta_path.insert(0, AliasFinder())
