from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import call_command

from ...parent_process import end_with_standard_input
from ..base import VocabCommand


class Command(VocabCommand):
    help = "Wait for one background job, run it and end. `serve` keeps one going for each queue."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("queue", choices=settings.JOB_QUEUES)
        parser.add_argument(
            "--until-input-ends", action="store_true", help="end when standard input is closed"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if options["until_input_ends"]:
            end_with_standard_input()
        waiting = ("--interval", "0.5", "--no-startup-delay", "--no-reload")
        call_command(
            "db_worker", "--queue-name", options["queue"], "--max-tasks", "1", *waiting, verbosity=0
        )
