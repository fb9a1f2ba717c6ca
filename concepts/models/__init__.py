"""The database: the working copy, its history, releases and the rows that readers look up."""

from .cancellations import Cancellation
from .draft_uris import FixedUri, Renaming
from .findings import StoredFinding
from .history import Change, JointChange, Touch
from .installation import Installation
from .kept_uris import KeptUri
from .matching import Candidate, MatchLabel, Queue, Rejection, Service
from .moves import Move
from .published import (
    PublishedLabel,
    PublishedLink,
    PublishedNote,
    PublishedNoteWord,
    PublishedResource,
    PublishedWord,
)
from .releases import Release, ReleaseFile
from .review import Review
from .roles import Role
from .scheme import Binding, Scheme
from .tokens import Token
from .translations import EditorLanguages, OutdatedTranslation
from .uploads import Upload
from .withdrawals import Withdrawal, WithdrawnUri
from .working_copy import Collection, Concept, Resource, StoredStatement

__all__ = [
    "Binding",
    "Cancellation",
    "Candidate",
    "Change",
    "Collection",
    "Concept",
    "EditorLanguages",
    "FixedUri",
    "Installation",
    "JointChange",
    "KeptUri",
    "MatchLabel",
    "Move",
    "OutdatedTranslation",
    "PublishedLabel",
    "PublishedLink",
    "PublishedNote",
    "PublishedNoteWord",
    "PublishedResource",
    "PublishedWord",
    "Queue",
    "Rejection",
    "Release",
    "ReleaseFile",
    "Renaming",
    "Resource",
    "Review",
    "Role",
    "Scheme",
    "Service",
    "StoredFinding",
    "StoredStatement",
    "Token",
    "Touch",
    "Upload",
    "Withdrawal",
    "WithdrawnUri",
]
