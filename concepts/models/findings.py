"""The findings of a working copy, as they were when it was last checked."""

from collections.abc import Collection
from typing import Any, Self

from django.db import models

from ..skos.messages import from_json
from .scheme import Scheme


class StoredFinding(models.Model):
    """A finding of a scheme's last check, stored so that a page need read only a few.

    `Scheme.findings` says which revision was checked.
    """

    scheme = models.ForeignKey(
        Scheme, models.CASCADE, related_name="stored_findings", db_index=False
    )
    rule = models.CharField(max_length=60)
    position = models.PositiveIntegerField()
    subject = models.TextField()
    message = models.TextField()
    """English in the table. A row is read with its `coded_message` in the reader's language."""
    coded_message = models.JSONField(null=True)
    """The message's code and data. A finding that an earlier version stored has none."""
    repair_key = models.CharField(max_length=16, blank=True)

    class Meta:
        ordering = ["position", "pk"]
        indexes = [models.Index(fields=["scheme", "rule", "position"], name="finding_place")]

    def __str__(self) -> str:
        return self.message

    @classmethod
    def from_db(
        cls, db: str | None, field_names: Collection[str], values: Collection[Any], **options: Any
    ) -> Self:
        finding = super().from_db(db, field_names, values, **options)
        if "coded_message" in field_names and finding.coded_message:
            finding.message = from_json(finding.coded_message)
        return finding
