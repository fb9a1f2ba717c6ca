"""What a release changed, in the words that were stored with it."""

import gzip
import json

from ..models import Release, ReleaseFile
from ..skos.narrate import Line, Passage
from ..skos.terms import Literal


def passages(release: Release) -> list[Passage]:
    stored = json.loads(gzip.decompress(release.file(ReleaseFile.NEWS)))
    return [
        Passage(
            uri, label, status, [Line(added, name, Literal(*value)) for added, name, value in lines]
        )
        for uri, label, status, lines in stored
    ]
