"""The REST endpoint that checks a data set against the bound properties."""

from dataclasses import asdict

from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request
from rest_framework.response import Response

from ..validation.checking import validate
from ..web.uploads import uploaded
from .rest import bodies, shapes
from .rest.endpoint import Endpoint
from .rest.openapi import operation


class Validation(Endpoint):
    authentication_classes = []
    permission_classes = []

    @operation(
        "data.validate",
        shapes.Validation,
        body={"multipart/form-data": bodies.DataFile, "text/turtle": OpenApiTypes.BINARY},
        errors=[429],
    )
    def post(self, request: Request) -> Response:
        """Check a data set against the bound properties.

        The status is 200 whether or not `valid` is true. Nothing is stored.
        """
        report = validate(*uploaded(request._request))
        return Response({"valid": report.valid, **asdict(report)})
