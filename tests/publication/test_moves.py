from itertools import pairwise

import pytest

from concepts.models import Move
from concepts.models.moves import at_home, way_home


@pytest.mark.parametrize(
    ("bases", "uri", "present", "former_base"),
    [
        (["a", "b"], "a/scheme/x", "b/scheme/x", "a"),
        (["a", "b", "c"], "a/scheme/x#y", "c/scheme/x#y", "a"),
        (["a", "b", "a"], "a/scheme/x", "a/scheme/x", None),
        (["a", "b", "a"], "b/scheme/x", "a/scheme/x", "b"),
        (["a", "a/v"], "a/scheme/x", "a/v/scheme/x", "a"),
        (["a", "a/v"], "a/v/scheme/x", "a/v/scheme/x", None),
        (["a", "b", "a/v", "c"], "a/v/scheme/x", "c/scheme/x", "a/v"),
        (["a", "b"], "a/ontology#x", "a/ontology#x", None),
        (["a", "b"], "ab/scheme/x", "ab/scheme/x", None),
        (["a"], "a/scheme/x", "a/scheme/x", None),
    ],
)
def test_only_a_uri_minted_under_a_former_base_comes_to_the_present_one(
    bases, uri, present, former_base
):
    moves = [Move(old=old, new=new) for old, new in pairwise(bases)]
    way = way_home(uri, moves)
    assert (at_home(uri, moves), way and way.old) == (present, former_base)
