"""What the OpenAPI document says of an operation."""

from collections.abc import Callable, Mapping, Sequence
from inspect import cleandoc
from typing import Any, TypeVar

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, OpenApiResponse, extend_schema

from . import shapes
from .query import MAX_PAGE_SIZE
from .rights import BearerToken

Handler = TypeVar("Handler", bound=Callable[..., Any])

_ERRORS = {
    400: "The request is malformed, or a value is not allowed.",
    401: "A token is needed, or the one sent does not work.",
    403: "The token's account lacks the role.",
    404: "There is no such thing, or no such page.",
    409: "A rule stands in the way. Nothing was changed.",
    410: "It has been withdrawn. The message has the reason.",
    411: "The body came without `Content-Length`.",
    412: "It was changed after the version in `If-Match`.",
    413: "The body is too large.",
    415: "The body has another media type.",
    428: "`If-Match` is missing.",
    429: "Too many requests from one address. See `Retry-After`.",
    503: "The database failed, or is busy with another change. Nothing was changed.",
}


def parameter(name: str, about: str, kind: Any = str, **options: Any) -> OpenApiParameter:
    return OpenApiParameter(name, kind, description=about, **options)


def if_match(of: str, required: bool = False) -> OpenApiParameter:
    about = f"The `ETag` of {of} as you read it, or `*`."
    return parameter("If-Match", about, location="header", required=required)


FROM_ONE = {"type": "integer", "minimum": 1}
LANG = parameter("lang", "The language of labels. Without it, `Accept-Language` decides.")
PAGED = (
    parameter("page", "Counted from 1.", FROM_ONE),
    parameter("page_size", f"More than {MAX_PAGE_SIZE} counts as {MAX_PAGE_SIZE}.", FROM_ONE),
)
PREFER = parameter(
    "Prefer",
    "With `respond-async`, the answer is 202 and a job, which `Location` leads to.",
    location="header",
)
ETAG = parameter("ETag", "For `If-Match`.", location="header", response=[200, 201])


class _Bearer(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class, name = BearerToken, "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "Made in the admin."}


def operation(
    name: str,
    answer: shapes.Shape | Mapping[Any, Any],
    *parameters: OpenApiParameter,
    body: Any = None,
    example: object = None,
    errors: Sequence[int] = (),
) -> Callable[[Handler], Handler]:
    """Describe a handler for OpenAPI. `name` is `tag.action`, and its docstring is the summary."""
    statuses = sorted({400, 401, 404, 410, 503, *errors, *((411, 413, 415) if body else ())})
    responses = {
        **(answer if isinstance(answer, Mapping) else {200: answer}),
        **{status: OpenApiResponse(shapes.Error, _ERRORS[status]) for status in statuses},
    }

    def describe(handler: Handler) -> Handler:
        summary, _, description = cleandoc(handler.__doc__ or "").partition("\n\n")
        return extend_schema(
            operation_id=name.replace(".", "_"),
            tags=[name.partition(".")[0].replace("_", " ")],
            summary=summary.removesuffix("."),
            description=description or summary,
            parameters=list(parameters),
            request=body,
            examples=[OpenApiExample("Example", example, request_only=True)] if example else None,
            responses=responses,
        )(handler)

    return describe
