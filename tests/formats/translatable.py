"""Checking that nothing said about a file has English outside its templates."""

import json
import re

from concepts.skos.messages import Message, from_json, to_json

# Data that is a parser's English, or the name of an encoding, a character or the like.
NOT_FROM_THE_FILE = {"reason", "parser_reason", "file", "kind", "byte", "character", "encoding"}


def words(text):
    return set(re.findall(r"[^\W\d_]{2,}", text.lower()))


def untranslated(value):
    """The words of a message that a translation of all its templates would leave."""
    if isinstance(value, Message):
        return untranslated([x for name, x in value.data.items() if name not in NOT_FROM_THE_FILE])
    if isinstance(value, list):
        return set().union(*map(untranslated, value))
    return words(str(value))


def assert_translatable(said, typed):
    """`said` is a message that can be stored, and its data has only words of the `typed` file."""
    assert isinstance(said, Message), said
    again = from_json(json.loads(json.dumps(to_json(said))))
    assert (again, again.as_json()) == (said, said.as_json())
    assert {word for word in untranslated(said) if word not in typed.lower()} == set(), said


def assert_slips_translatable(slips, typed):
    for slip in slips:
        for said in filter(None, (slip.cause, slip.remedy)):
            assert_translatable(said, typed)
