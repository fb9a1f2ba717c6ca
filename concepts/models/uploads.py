"""A file between its upload and its import, or between a job's export and its download."""

from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone


class Upload(models.Model):
    """An uploaded file. It is in the database so that any server or worker can go on with it."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    made = models.DateTimeField(auto_now_add=True)
    name = models.TextField()
    content = models.BinaryField()

    def __str__(self) -> str:
        return self.name

    def keep(self) -> None:
        """Store it for a day, and delete the uploads that are older than that."""
        Upload.objects.filter(made__lt=timezone.now() - timedelta(days=1)).delete()
        self.save()
